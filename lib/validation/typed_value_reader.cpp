#include "validation/typed_value_reader.hpp"

#include <algorithm>

#include "validation/handles.hpp"

namespace xfac::internal {
namespace {

ValueKind value_kind_of(const SimpleType& type) {
  switch (type.primitive) {
    case Primitive::string:
      break;
    case Primitive::boolean:
      return ValueKind::boolean;
    case Primitive::decimal:
      return type.syntax == Syntax::integer ? ValueKind::integer : ValueKind::decimal;
    case Primitive::single_float:
      return ValueKind::single_float;
    case Primitive::double_float:
      return ValueKind::double_float;
    case Primitive::duration:
      return ValueKind::duration;
    case Primitive::date_time:
      return ValueKind::date_time;
    case Primitive::time:
      return ValueKind::time;
    case Primitive::date:
      return ValueKind::date;
    case Primitive::year_month:
      return ValueKind::year_month;
    case Primitive::year:
      return ValueKind::year;
    case Primitive::month_day:
      return ValueKind::month_day;
    case Primitive::day:
      return ValueKind::day;
    case Primitive::month:
      return ValueKind::month;
    case Primitive::hex_binary:
      return ValueKind::hex_binary;
    case Primitive::base64_binary:
      return ValueKind::base64_binary;
    case Primitive::uri:
      return ValueKind::uri;
    case Primitive::qname:
      return ValueKind::qname;
    case Primitive::notation:
      return ValueKind::notation;
  }
  return ValueKind::string;
}

}  // namespace

TypedValue TypedValueReader::read(const SimpleType& type, std::string_view text,
                                  const PrefixResolver& prefixes) {
  const SimpleType* member = member_for(type, text, prefixes);
  if (member == nullptr) {
    return {.type = {}, .text = text, .items = {}};
  }
  const bool is_list = member->variety == Variety::list;
  text = normalize(text, is_list ? WhiteSpace::collapse : member->white_space);
  items_.clear();
  if (is_list) {
    std::string_view rest = text;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
      enforce(context_.limits, &Limits::xpath_bytes, items_.size() * sizeof(AtomicValue));
      if (const SimpleType* item = member_for(*member->item, word, prefixes)) {
        add_item(*item, word, prefixes);
      }
    }
  } else {
    add_item(*member, text, prefixes);
  }
  return {Handles{&context_.schema}.of(member), text, items_, is_list};
}

// `type` itself, unless it is a union. Null if no member takes `text`.
const SimpleType* TypedValueReader::member_for(const SimpleType& type, std::string_view text,
                                               const PrefixResolver& prefixes) {
  const SimpleType* found = &type;
  while (found != nullptr && found->variety == Variety::union_of) {
    const auto member = std::ranges::find_if(found->members, [&](const SimpleType* candidate) {
      return context_.values.check(*candidate, text, prefixes);
    });
    found = member != found->members.end() ? *member : nullptr;
  }
  return found;
}

std::string_view TypedValueReader::normalize(std::string_view text, WhiteSpace white_space) {
  text = white_space == WhiteSpace::collapse ? trim(text) : text;
  if (white_space == WhiteSpace::preserve || std::ranges::none_of(text, is_space)) {
    return text;
  }
  if (white_space == WhiteSpace::collapse) {
    normalized_ = collapsed(text);
  } else {
    normalized_ = text;
    std::ranges::replace_if(normalized_, is_space, ' ');
  }
  return normalized_;
}

void TypedValueReader::add_item(const SimpleType& type, std::string_view text,
                                const PrefixResolver& prefixes) {
  const bool is_name = type.primitive == Primitive::qname || type.primitive == Primitive::notation;
  items_.push_back({Handles{&context_.schema}.of(&type), value_kind_of(type), text,
                    is_name ? prefixes.resolve(split_prefix(text).prefix).value_or("") : ""});
}

}  // namespace xfac::internal
