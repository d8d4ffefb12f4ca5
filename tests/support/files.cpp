#include "support/files.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "base/text.hpp"
#include "expression/notation.hpp"

namespace xfac::testing {
namespace {

std::string particle_for(const internal::Term& term, const internal::NameAtoms& names) {
  using internal::TermKind;
  const std::string occurs =
      fmt::format(R"(minOccurs="{}" maxOccurs="{}")", term.bounds.min.to_string(),
                  term.bounds.max ? term.bounds.max->to_string() : "unbounded");
  if (term.is_leaf()) {
    const std::string name = names.spell(term.symbols);
    return name == "."
               ? fmt::format(R"(<xs:any processContents="skip" {}/>)", occurs)
               : fmt::format(R"(<xs:element name="{}" type="xs:string" {}/>)", name, occurs);
  }
  std::string children;
  for (const internal::Term& child : term.children) {
    children += particle_for(child, names);
  }
  return fmt::format("<xs:{0} {1}>{2}</xs:{0}>",
                     term.kind == TermKind::sequence ? "sequence"
                     : term.kind == TermKind::choice ? "choice"
                                                     : "all",
                     occurs, children);
}

}  // namespace

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(XFAC_SOURCE_DIR) / relative;
}

std::string read_file(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "xfac-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
  const std::filesystem::path path = folder_ / name;
  std::filesystem::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

std::string schema_text(std::string_view body, std::string_view attributes) {
  return fmt::format(R"(<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {}>{}</xs:schema>)",
                     attributes, body);
}

std::string schema_for_model(std::string_view model) {
  internal::NameAtoms names;
  internal::Term term = internal::parse_notation(model, names);
  term = term.is_leaf() ? internal::Term::around(internal::TermKind::sequence, term) : term;
  return schema_text(R"(<xs:element name="r" type="T"/><xs:complexType name="T">)" +
                     particle_for(term, names) + "</xs:complexType>");
}

std::string document_with(std::string_view children) {
  std::string text = "<r>\n";
  for (const std::string_view child : internal::split_words(children)) {
    text += fmt::format("<{}/>\n", child);
  }
  return text + "</r>";
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string all;
  all.reserve(text.size() * count);
  for (; count > 0; --count) {
    all += text;
  }
  return all;
}

Result validate(const std::string& schema, std::string_view document,
                const SchemaOptions& options) {
  return Validator(Schema::from_text(schema, options)).validate(document, "document.xml");
}

std::string text_of(const Result& result) {
  std::string text;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    text += to_text(diagnostic);
  }
  return text;
}

}  // namespace xfac::testing
