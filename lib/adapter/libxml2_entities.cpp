#include "adapter/libxml2_entities.hpp"

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {

Failure unexpanded_entity(std::string_view name) {
  return {Status::undecided, "external-entity",
          "no verdict: the parser may have left out what is in the entity " + quote(name),
          "let xfac parse the document, or expand its entities first"};
}

std::string with_ampersands(std::string_view text) {
  std::string plain;
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    plain += text.substr(0, at + 1);
    text.remove_prefix(at + 1);
    if (!consume(text, "#38;")) {
      throw unexpanded_entity(text.substr(0, text.find(';')));
    }
  }
  return plain += text;
}

}  // namespace xfac::internal
