// Schema documents are checked by the same automata as any other document.
#include "schema/document/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "base/lazy.hpp"
#include "base/text.hpp"

namespace xfac::internal {
namespace {

std::string joined_pieces(std::span<const std::string_view> pieces) {
  std::string text;
  for (const std::string_view piece : pieces) {
    text += text.empty() || piece.empty() ? "" : " ";
    text += piece;
  }
  return text;
}

std::string_view element_of(std::string_view form) {
  return form.substr(0, form.find('.'));
}

}  // namespace

const ElementForm* ElementForm::find(std::string_view name, XsdVersion version) {
  static const std::array<Lazy<ElementForm>, kMostVocabularyRows> kForms;
  const InVersion excluded =
      version == XsdVersion::v1_0 ? InVersion::only_1_1 : InVersion::only_1_0;
  const std::span<const VocabularyRow> rows = vocabulary_rows();
  const auto row = std::ranges::find_if(
      rows, [&](const VocabularyRow& one) { return one.form == name && one.version != excluded; });
  if (row == rows.end()) {
    return nullptr;
  }
  return &kForms[static_cast<std::size_t>(row - rows.begin())].get(
      [&] { return std::make_unique<ElementForm>(*row); });
}

ElementForm::ElementForm(const VocabularyRow& row)
    : content_(read_content(joined_pieces(row.content))) {
  add_attributes(row.required, true);
  for (const std::string_view piece : row.optional) {
    add_attributes(piece, false);
  }
  if (!row.content.front().empty()) {
    add_attributes("id=ID", false);
  }
}

void ElementForm::add_attributes(std::string_view list, bool required) {
  for (const std::string_view word : split_words(list)) {
    const std::size_t equals = word.find('=');
    attributes_.push_back(
        {.name = word.substr(0, equals), .values = word.substr(equals + 1), .required = required});
  }
}

std::vector<std::string> ElementForm::child_names() const {
  std::vector<std::string> names;
  for (const std::string& form : child_forms_) {
    names.emplace_back(element_of(form));
  }
  return names;
}

Term ElementForm::read_content(std::string_view content) {
  NameAtoms names;
  Term term = parse_notation(content, names);
  for (Symbol symbol = 0; symbol < names.size(); ++symbol) {
    child_forms_.push_back(names.spell(SymbolSet(symbol)));
  }
  return term;
}

const AttributeForm* ElementForm::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes_, name, &AttributeForm::name);
  return found == attributes_.end() ? nullptr : &*found;
}

Symbol ElementForm::symbol(std::string_view name) const {
  const auto names_it = [name](std::string_view form) {
    return form.starts_with(name) && (form.size() == name.size() || form[name.size()] == '.');
  };
  return static_cast<Symbol>(std::ranges::find_if(child_forms_, names_it) - child_forms_.begin());
}

std::string_view ElementForm::child_form(std::string_view name) const {
  const Symbol index = symbol(name);
  return index < child_forms_.size() ? std::string_view(child_forms_[index]) : "";
}

std::string_view ElementForm::child_name(Symbol symbol) const {
  return element_of(child_forms_[symbol]);
}

}  // namespace xfac::internal
