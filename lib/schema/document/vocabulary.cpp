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

// The number of rows if there is none.
std::size_t row_of(std::string_view form, XsdVersion version) {
  const InVersion excluded =
      version == XsdVersion::v1_0 ? InVersion::only_1_1 : InVersion::only_1_0;
  const std::span<const VocabularyRow> rows = vocabulary_rows();
  const auto row = std::ranges::find_if(
      rows, [&](const VocabularyRow& one) { return one.form == form && one.version != excluded; });
  return static_cast<std::size_t>(row - rows.begin());
}

}  // namespace

const ElementForm* ElementForm::find(std::string_view name, XsdVersion version) {
  const std::size_t row = row_of(name, version);
  return row < vocabulary_rows().size() ? &of_row(row, version) : nullptr;
}

const ElementForm& ElementForm::of_row(std::size_t row, XsdVersion version) {
  static const std::array<std::array<Lazy<ElementForm>, kMostVocabularyRows>, 2> kForms;
  return kForms[version == XsdVersion::v1_0 ? 0 : 1][row].get(
      [&] { return std::make_unique<ElementForm>(vocabulary_rows()[row], version); });
}

ElementForm::ElementForm(const VocabularyRow& row, XsdVersion version)
    : name_(row.form), version_(version), content_(read_content(joined_pieces(row.content))) {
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
  for (const Child& child : children_) {
    names.emplace_back(child.name);
  }
  return names;
}

Term ElementForm::read_content(std::string_view content) {
  NameAtoms names;
  Term term = parse_notation(content, names);
  for (Symbol symbol = 0; symbol < names.size(); ++symbol) {
    const std::size_t row = row_of(names.spell(SymbolSet(symbol)), version_);
    children_.push_back({element_of(vocabulary_rows()[row].form), row});
  }
  return term;
}

const AttributeForm* ElementForm::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes_, name, &AttributeForm::name);
  return found == attributes_.end() ? nullptr : &*found;
}

Symbol ElementForm::symbol(std::string_view name) const {
  return static_cast<Symbol>(std::ranges::find(children_, name, &Child::name) - children_.begin());
}

std::string_view ElementForm::child_form(std::string_view name) const {
  const Symbol index = symbol(name);
  return index < children_.size() ? vocabulary_rows()[children_[index].row].form : "";
}

const ElementForm* ElementForm::child(std::string_view name) const {
  const Symbol index = symbol(name);
  return index < children_.size() ? &of_row(children_[index].row, version_) : nullptr;
}

std::string_view ElementForm::child_name(Symbol symbol) const {
  return children_[symbol].name;
}

}  // namespace xfac::internal
