// Holds the streaming check of keys to a plain reading of XSD Part 1, section 3.11.5, on random
// trees.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <map>
#include <random>
#include <set>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// <keyed> declares the key, <referring> the keyref, <both> both, and <plain> neither.
struct KeyTree {
  std::string name;
  int id = 0;  // 0 for none.
  int to = 0;
  std::vector<KeyTree> children = {};
};

KeyTree random_key_tree(std::mt19937& random, int depth) {
  const std::vector<std::string> names{"plain", "keyed", "referring", "both"};
  KeyTree tree{.name = names[random() % names.size()]};
  tree.id = random() % 2 == 0 ? 0 : static_cast<int>(random() % 4) + 1;
  tree.to = random() % 5 != 0 ? 0 : static_cast<int>(random() % 4) + 1;
  for (auto count = depth > 0 ? random() % 4 : 0; count > 0; --count) {
    tree.children.push_back(random_key_tree(random, depth - 1));
  }
  return tree;
}

std::string as_xml(const KeyTree& tree) {
  std::string text = "<" + tree.name;
  text += tree.id != 0 ? fmt::format(R"( id="{}")", tree.id) : "";
  text += tree.to != 0 ? fmt::format(R"( to="{}")", tree.to) : "";
  text += ">";
  for (const KeyTree& child : tree.children) {
    text += as_xml(child);
  }
  return text + "</" + tree.name + ">";
}

void select_below(const KeyTree& tree, bool any_depth, std::vector<const KeyTree*>& selected) {
  for (const KeyTree& child : tree.children) {
    selected.push_back(&child);
    if (any_depth) {
      select_below(child, true, selected);
    }
  }
}

// The keys in the node table of `tree`. Counts the errors on the way.
std::set<int> node_table(const KeyTree& tree, bool any_depth, std::size_t& errors) {
  std::map<int, int> from_children;
  for (const KeyTree& child : tree.children) {
    for (const int key : node_table(child, any_depth, errors)) {
      ++from_children[key];
    }
  }
  std::vector<const KeyTree*> selected;
  select_below(tree, any_depth, selected);
  std::set<int> table;
  for (const KeyTree* node : selected) {
    const bool is_key = node->id != 0 && (tree.name == "keyed" || tree.name == "both");
    errors += is_key && !table.insert(node->id).second ? 1 : 0;
  }
  for (const auto& [key, count] : from_children) {
    if (count == 1) {
      table.insert(key);
    }
  }
  for (const KeyTree* node : selected) {
    const bool refers = node->to != 0 && (tree.name == "referring" || tree.name == "both");
    errors += refers && !table.contains(node->to) ? 1 : 0;
  }
  return table;
}

Schema key_tree_schema(std::string_view selector) {
  SchemaOptions options;
  options.version = XsdVersion::v1_1;  // Only there can two elements share a constraint.
  return Schema::from_text(schema_text(fmt::format(R"(
    <xs:complexType name="T">
      <xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element ref="plain"/><xs:element ref="keyed"/>
        <xs:element ref="referring"/><xs:element ref="both"/>
      </xs:choice>
      <xs:attribute name="id" type="xs:int"/><xs:attribute name="to" type="xs:int"/>
    </xs:complexType>
    <xs:element name="plain" type="T"/>
    <xs:element name="keyed" type="T">
      <xs:unique name="k"><xs:selector xpath="{0}"/><xs:field xpath="@id"/></xs:unique>
    </xs:element>
    <xs:element name="referring" type="T">
      <xs:keyref name="r" refer="k"><xs:selector xpath="{0}"/><xs:field xpath="@to"/></xs:keyref>
    </xs:element>
    <xs:element name="both" type="T"><xs:unique ref="k"/><xs:keyref ref="r"/></xs:element>)",
                                                   selector)),
                           options);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(validation_identity)

BOOST_AUTO_TEST_CASE(nested_scopes_agree_with_the_reference) {
  std::mt19937 random(3115);
  ValidatorOptions options;
  options.max_errors = 0;
  for (const bool any_depth : {false, true}) {
    Validator validator(key_tree_schema(any_depth ? ".//*" : "*"), options);
    std::size_t valid = 0;
    for (int round = 0; round < 400; ++round) {
      const KeyTree tree = random_key_tree(random, 4);
      std::size_t errors = 0;
      node_table(tree, any_depth, errors);
      valid += errors == 0 ? 1 : 0;
      BOOST_TEST(validator.validate(as_xml(tree)).diagnostics.size() == errors, as_xml(tree));
    }
    BOOST_TEST((valid > 40 && valid < 360));
  }
}

BOOST_AUTO_TEST_CASE(a_field_can_lie_at_any_depth) {
  const std::string schema = schema_text(R"(
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element ref="r" minOccurs="0" maxOccurs="2"/><xs:element name="v" type="xs:int" minOccurs="0"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="top"><xs:complexType><xs:sequence>
      <xs:element ref="r" maxOccurs="2"/>
    </xs:sequence></xs:complexType>
      <xs:key name="k"><xs:selector xpath="r"/><xs:field xpath=".//v"/></xs:key>
    </xs:element>)");
  const std::string deep = "<r><r><r><r><v>1</v></r></r></r></r>";
  BOOST_TEST(validate(schema, "<top>" + deep + "<r><v>2</v></r></top>").ok());
  BOOST_TEST(
      has(text_of(validate(schema, "<top>" + deep + "<r><v>1</v></r></top>")), "used twice"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
