#include "support/xpath_reference.hpp"

#include <array>
#include <map>

#include "base/text.hpp"
#include "xpath/streaming/stream.hpp"

namespace xfac::testing {
namespace {

namespace xpath = internal::xpath;
using internal::Atomic;
using internal::BuiltIn;

constexpr std::array<internal::Name, 5> kSampleElements{
    {{"", "a"}, {"", "b"}, {"", "n"}, {"", "l"}, {"", "m"}}};
constexpr std::array<internal::Name, 3> kSampleAttributes{{{"", "x"}, {"", "y"}, {"", "u"}}};

SampleNode random_element(const Dice& dice, int kind, int depth) {
  SampleNode node{&kSampleElements.at(static_cast<std::size_t>(kind))};
  for (const internal::Name& name : kSampleAttributes) {
    if (dice(2) == 0) {
      node.attributes.emplace_back(&name, std::to_string(dice(4)));
    }
  }
  const char type = node.name->local[0];
  for (int items = type == 'n' ? 1 : type == 'l' ? dice(3) : 0; items > 0; --items) {
    node.text += std::to_string(dice(4)) + (items > 1 ? " " : "");
  }
  const bool has_children = depth > 0 && type != 'n' && type != 'l';
  for (int count = has_children ? dice(depth + 2) + depth / 3 : 0; count > 0; --count) {
    node.children.push_back(type == 'm' && dice(2) == 0
                                ? SampleNode{nullptr, std::to_string(dice(4))}
                                : random_element(dice, dice(7) % 5, depth - 1));
  }
  return node;
}

// A capital stands for one of its alternatives. Near the bottom, only the first two are chosen.
std::string expanded(std::string_view pattern, const Dice& dice, int depth) {
  static const std::map<char, std::vector<std::string_view>> kGrammar{
      {'T',  // A condition.
       {"P", "V O N", "not(T)", "(T and T)", "(T or T)", "N O N", "V O V", "V = (1, @y)",
        "exists(P)", "empty(P)", "(if (T) then T else T)", "(every $v in P satisfies B)",
        "(some $v in P satisfies B)", "deep-equal(P, P)", "string((P)[1]) O '1'",
        "(P)[1] << (P)[2]", "count(P) mod 2 = 0", "(P)[last()]/name() = 'a'"}},
      {'B',  // One that has a variable.
       {"$v/S", "$v/@x O N", "$v/V O V", "$v/@y O @x", "$v O 1", "count($v/P) O N", "($v/(T))",
        "(B or T)", "(some $w in $v/P satisfies $w/@x = $v/@y)", "$v is (P)[1]"}},
      {'N',  // A number.
       {"1", "2", "@x", "count(P)", "sum(V)", "min(V)", "max(V)", "avg(V)",
        "count(distinct-values(V))", "(N idiv N)", "string-length((P)[1]/string())",
        "sum(P/count(P))", "position()", "sum(for $v in P return count($v/S))"}},
      {'V',  // Nodes that have values.
       {"@x", "n", "P/@x", "P/@y", "P/n", "P//n", "P/l", ".//@u", ".//m", "P/text()", "P"}},
      {'P',  // A path.
       {"S", ".//S", "S/P", "S/S", "P//S", "S[T]", "S[T]/S", ".//S[T]", "S[N]", ".//S[1]", "P/A",
        "(P | P)", "(P except P)", "reverse(P)[1]", "(P)[T]", "P/@*"}},
      {'S', {"a", "*", "b", "a", "n", "m", "node()", "descendant::a", "descendant-or-self::b"}},
      {'A',  // A step that is not downwards.
       {"..", "self::a", "ancestor::a", "ancestor-or-self::*[2]", "following-sibling::S0",
        "preceding-sibling::S0[1]", "following::S0", "preceding::S0", "root()"}},
      {'O', {"=", "<", "!=", ">="}},
  };
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const auto rule = kGrammar.find(pattern[i]);
    if (rule == kGrammar.end()) {
      text += pattern[i];
    } else if (pattern.substr(i).starts_with("S0")) {  // A test without an axis.
      text += rule->second[static_cast<std::size_t>(dice(7))];
      ++i;
    } else {
      const bool is_flat = depth > 0 || pattern[i] == 'S' || pattern[i] == 'O' || pattern[i] == 'A';
      const int choice = dice(is_flat ? static_cast<int>(rule->second.size()) : 2);
      text += expanded(rule->second[static_cast<std::size_t>(choice)], dice, depth - 1);
    }
  }
  return text;
}

std::vector<Atomic> integers_in(std::string_view text) {
  std::vector<Atomic> values;
  for (const std::string_view word : internal::split_words(text)) {
    values.push_back(Atomic::of_integer(internal::BigInt::parse(word)));
  }
  return values;
}

class SampleSource final : public xpath::ElementSource {
 public:
  explicit SampleSource(const SampleNode& node) : node_(node) {
    const char type = node.name->local[0];
    name = node.name;
    annotation = {BuiltIn::any_type, type == 'm'                  ? xpath::Typing::untyped
                                     : type == 'n' || type == 'l' ? xpath::Typing::values
                                                                  : xpath::Typing::element_only};
    for (const auto& attribute : node.attributes) {
      names_.push_back(attribute.first);
    }
  }

  std::span<const internal::Name* const> attribute_names() override { return names_; }
  std::span<const xpath::Leaf> namespaces() override { return {}; }
  xpath::Leaf attribute(std::size_t i) override {
    const auto& [own, text] = node_.attributes[i];
    values_ = integers_in(text);
    return own->local == "u"
               ? xpath::Leaf{own, text}
               : xpath::Leaf{own, text, {BuiltIn::integer, xpath::Typing::values}, values_};
  }

 private:
  const SampleNode& node_;
  std::vector<const internal::Name*> names_;
  std::vector<Atomic> values_;
};

void add_whole(const SampleNode& node, xpath::NodeIndex parent, xpath::Tree& tree) {
  SampleSource source(node);
  const xpath::NodeIndex index =
      tree.open(*node.name,
                parent == xpath::kNoNode ? xpath::Annotation{BuiltIn::any_type} : source.annotation,
                parent, 1);
  for (std::size_t i = 0; i < node.attributes.size(); ++i) {
    const xpath::Leaf leaf = source.attribute(i);
    tree.add_leaf(xpath::NodeKind::attribute, *leaf.name, index, leaf.annotation, leaf.text,
                  leaf.values);
  }
  if (!node.text.empty()) {
    tree.add_text_node(node.text, index, false);
  }
  bool after_text = false;
  for (const SampleNode& child : node.children) {
    if (child.name != nullptr) {
      add_whole(child, index, tree);
    } else {
      tree.add_text_node(child.text, index, after_text);
    }
    after_text = child.name == nullptr;
  }
  tree.close(index, integers_in(node.text));
}

// Like the validator, it gives only the text and the values that are asked for.
std::vector<xpath::Violation> stream_through(const SampleNode& node, bool is_root,
                                             const xpath::Plan& plan, xpath::Stream& stream) {
  SampleSource source(node);
  const bool has_plan = is_root || node.name->local == "b";
  const bool is_passed = !has_plan && stream.passes_over(*node.name);
  if (!is_passed) {
    stream.start_element(source, has_plan ? &plan : nullptr);
  }
  const xpath::Needs needs = is_passed ? 0 : stream.needs();
  const auto give = [&](std::string_view text) {
    stream.text((needs & xpath::kStringValue) != 0 ? text : "");
  };
  give(node.text);
  for (const SampleNode& child : node.children) {
    if (child.name != nullptr) {
      stream_through(child, false, plan, stream);
    } else {
      give(child.text);
    }
  }
  if (stream.ends_passed()) {
    return {};
  }
  return stream.end_element(integers_in((needs & xpath::kTypedValue) != 0 ? node.text : ""),
                            is_root);
}

}  // namespace

SampleNode random_sample(const Dice& dice) {
  return random_element(dice, dice(2) == 0 ? 0 : 4, 3);
}

std::string to_xml(const SampleNode& node) {
  if (node.name == nullptr) {
    return node.text;
  }
  std::string xml = std::string("<").append(node.name->local);
  for (const auto& [name, value] : node.attributes) {
    xml.append(" ").append(name->local).append("='").append(value).append("'");
  }
  xml.append(">").append(node.text);
  for (const SampleNode& child : node.children) {
    xml += to_xml(child);
  }
  return xml.append("</").append(node.name->local).append(">");
}

std::string random_xpath(const Dice& dice) {
  return expanded("T", dice, 2 + dice(3));
}

Outcome judge_plainly(const xpath::Expression& test, const SampleNode& root, const Limits& limits) {
  xpath::Tree tree;
  add_whole(root, xpath::kNoNode, tree);
  xpath::Evaluator evaluator(limits);
  evaluator.begin({{&tree, 0}});
  try {
    return evaluator.truth(test.root) ? Outcome::holds : Outcome::fails;
  } catch (const internal::DynamicError&) {
    return Outcome::raises;
  }
}

std::vector<Outcome> judge_streaming(const std::vector<xpath::Expression>& tests,
                                     const SampleNode& root, const Limits& limits) {
  std::vector<const xpath::Expression*> planned;
  planned.reserve(tests.size());
  for (const xpath::Expression& test : tests) {
    planned.push_back(&test);
  }
  const xpath::Plan plan = xpath::make_plan(planned);
  xpath::Evaluator evaluator(limits);
  xpath::Stream stream(evaluator, limits);
  std::vector<Outcome> outcomes(tests.size(), Outcome::holds);
  for (const xpath::Violation& violation : stream_through(root, true, plan, stream)) {
    const bool raises = violation.why.find("` raises the error ") != std::string::npos;
    outcomes[violation.test] = raises ? Outcome::raises : Outcome::fails;
  }
  return outcomes;
}

}  // namespace xfac::testing
