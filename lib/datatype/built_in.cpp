#include "datatype/built_in.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <set>

namespace xfac::internal {
namespace {

struct PrimitiveType {
  Primitive primitive;
  std::string_view name;
  std::string_view sample;
};

constexpr auto kPrimitiveTypes = std::to_array<PrimitiveType>({
    {Primitive::string, "string", "a"},
    {Primitive::boolean, "boolean", "true"},
    {Primitive::decimal, "decimal", "1"},
    {Primitive::single_float, "float", "1"},
    {Primitive::double_float, "double", "1"},
    {Primitive::duration, "duration", "P1DT12H"},
    {Primitive::date_time, "dateTime", "2024-12-31T23:59:00"},
    {Primitive::time, "time", "23:59:00"},
    {Primitive::date, "date", "2024-12-31"},
    {Primitive::year_month, "gYearMonth", "2024-12"},
    {Primitive::year, "gYear", "2024"},
    {Primitive::month_day, "gMonthDay", "--12-31"},
    {Primitive::day, "gDay", "---31"},
    {Primitive::month, "gMonth", "--12"},
    {Primitive::hex_binary, "hexBinary", "AB"},
    {Primitive::base64_binary, "base64Binary", "QQ=="},
    {Primitive::uri, "anyURI", "a"},
    {Primitive::qname, "QName", "a"},
    {Primitive::notation, "NOTATION", "a"},
});

// Both versions share the types. That 1.1 has `xs:anyAtomicType` above the primitives is of no
// consequence in 1.0, where nothing can name it.
class BuiltInTypes {
 public:
  BuiltInTypes() {
    add("anySimpleType").is_special = true;
    derive("anyAtomicType", "anySimpleType").is_special = true;
    add_primitives();
    types_.at("NOTATION").role = Role::notation;
    types_.at("NOTATION").has_roles = true;
    add_strings();
    add_integers();
    derive("yearMonthDuration", "duration").syntax = Syntax::year_month;
    derive("dayTimeDuration", "duration").syntax = Syntax::day_time;
    constrain(derive("dateTimeStamp", "dateTime"), FacetKind::explicit_timezone, "required").fixed =
        true;
    derive("error", "anySimpleType").make_union({});
    for (auto& [name, type] : types_) {
      type.shortcut = shortcut_for(type);
    }
  }

  std::vector<std::string> names() const {
    std::vector<std::string> names;
    names.reserve(types_.size());
    for (const auto& entry : types_) {
      names.emplace_back(entry.first);
    }
    return names;
  }

  const SimpleType* find(std::string_view name, XsdVersion version) const {
    const auto found = types_.find(name);
    const bool too_new = version == XsdVersion::v1_0 && new_in_1_1_.contains(name);
    return found == types_.end() || too_new ? nullptr : &found->second;
  }

 private:
  SimpleType& add(std::string_view name) {
    SimpleType& type = types_[name];
    type.name = {kXsdNamespace, name};
    return type;
  }

  SimpleType& derive(std::string_view name, std::string_view base) {
    SimpleType& type = add(name);
    type.inherit(types_.at(base));
    return type;
  }

  Facet& constrain(SimpleType& type, FacetKind kind, std::string_view text,
                   std::uint64_t number = 0) {
    Facet& facet = facets_.emplace_back();
    facet.kind = kind;
    facet.text = text;
    facet.number = number;
    type.set_facet(facet);
    return facet;
  }

  void add_primitives() {
    for (const PrimitiveType& row : kPrimitiveTypes) {
      SimpleType& type = derive(row.name, "anyAtomicType");
      type.primitive = row.primitive;
      type.white_space =
          type.primitive == Primitive::string ? WhiteSpace::preserve : WhiteSpace::collapse;
    }
  }

  void add_strings() {
    derive("normalizedString", "string").white_space = WhiteSpace::replace;
    derive("token", "normalizedString").white_space = WhiteSpace::collapse;
    derive("language", "token").syntax = Syntax::language;
    derive("NMTOKEN", "token").syntax = Syntax::nmtoken;
    derive("Name", "token").syntax = Syntax::name;
    derive("NCName", "Name").syntax = Syntax::ncname;
    add_with_role("ID", Role::id);
    add_with_role("IDREF", Role::idref);
    add_with_role("ENTITY", Role::entity);
    add_list("NMTOKENS", "NMTOKEN");
    add_list("IDREFS", "IDREF");
    add_list("ENTITIES", "ENTITY");
  }

  void add_with_role(std::string_view name, Role role) {
    SimpleType& type = derive(name, "NCName");
    type.role = role;
    type.has_roles = true;
  }

  void add_list(std::string_view name, std::string_view item) {
    SimpleType& type = derive(name, "anySimpleType");
    type.make_list(types_.at(item));
    constrain(type, FacetKind::min_length, "1", 1);
  }

  void add_integers() {
    SimpleType& integer = derive("integer", "decimal");
    integer.syntax = Syntax::integer;
    constrain(integer, FacetKind::fraction_digits, "0").fixed = true;
    add_range("nonPositiveInteger", "integer", "", "0");
    add_range("negativeInteger", "nonPositiveInteger", "", "-1");
    add_range("long", "integer", "-9223372036854775808", "9223372036854775807");
    add_range("int", "long", "-2147483648", "2147483647");
    add_range("short", "int", "-32768", "32767");
    add_range("byte", "short", "-128", "127");
    add_range("nonNegativeInteger", "integer", "0", "");
    add_range("positiveInteger", "nonNegativeInteger", "1", "");
    add_range("unsignedLong", "nonNegativeInteger", "", "18446744073709551615");
    add_range("unsignedInt", "unsignedLong", "", "4294967295");
    add_range("unsignedShort", "unsignedInt", "", "65535");
    add_range("unsignedByte", "unsignedShort", "", "255");
  }

  void add_range(std::string_view name, std::string_view base, std::string_view least,
                 std::string_view most) {
    SimpleType& type = derive(name, base);
    for (const auto& [kind, text] :
         {std::pair(FacetKind::min_inclusive, least), {FacetKind::max_inclusive, most}}) {
      if (const auto number = parse_integer(text)) {
        constrain(type, kind, text).bound = {
            .primitive = Primitive::decimal, .text = text, .parsed = *number};
      }
    }
  }

  std::map<std::string_view, SimpleType> types_;
  std::deque<Facet> facets_;
  std::set<std::string_view> new_in_1_1_{"anyAtomicType", "yearMonthDuration", "dayTimeDuration",
                                         "dateTimeStamp", "error"};
};

const BuiltInTypes& built_in_types() {
  static const BuiltInTypes kTypes;
  return kTypes;
}

}  // namespace

const SimpleType* find_built_in(std::string_view name, XsdVersion version) {
  return built_in_types().find(name, version);
}

std::vector<std::string> built_in_names() {
  return built_in_types().names();
}

std::string_view sample_of(const SimpleType& type) {
  if (type.syntax == Syntax::year_month) {
    return "P1Y6M";
  }
  return std::ranges::find(kPrimitiveTypes, type.primitive, &PrimitiveType::primitive)->sample;
}

}  // namespace xfac::internal
