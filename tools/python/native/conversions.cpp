#include "conversions.hpp"

#include <array>
#include <utility>

namespace xfac::python {
namespace {

void add_place(nb::dict& fields, const Location& location) {
  if (!location.file.empty()) {
    fields["file"] = to_path(location.file);
  }
  if (location.line != 0) {
    fields["line"] = location.line;
  }
  if (location.column != 0) {
    fields["column"] = location.column;
  }
}

nb::object to_item(const std::string& text) {
  return to_str(text);
}

nb::dict to_item(const Related& related) {
  nb::dict fields;
  fields["message"] = to_str(related.message);
  add_place(fields, related.location);
  return fields;
}

nb::dict to_item(const TextEdit& edit) {
  nb::dict fields;
  fields["file"] = to_path(edit.file);
  fields["line"] = edit.line;
  fields["column"] = edit.column;
  fields["end_line"] = edit.end_line;
  fields["end_column"] = edit.end_column;
  fields["text"] = to_str(edit.text);
  return fields;
}

template <typename Item>
nb::list to_list(const std::vector<Item>& items) {
  nb::list list;
  for (const Item& item : items) {
    list.append(to_item(item));
  }
  return list;
}

nb::dict to_dict(const Diagnostic& diagnostic) {
  constexpr std::array kSeverities{"error", "warning", "note"};
  nb::dict fields;
  fields["severity"] = kSeverities.at(static_cast<std::size_t>(diagnostic.severity));
  fields["rule"] = to_str(diagnostic.rule);
  fields["message"] = to_str(diagnostic.message);
  add_place(fields, diagnostic.location);
  for (const auto& [key, text] :
       {std::pair{"path", &diagnostic.path}, std::pair{"component", &diagnostic.component},
        std::pair{"witness", &diagnostic.witness}, std::pair{"subject", &diagnostic.subject},
        std::pair{"help", &diagnostic.help}}) {
    if (!text->empty()) {
      fields[key] = to_str(*text);
    }
  }
  fields["expected"] = to_list(diagnostic.expected);
  fields["related"] = to_list(diagnostic.related);
  fields["edits"] = to_list(diagnostic.edits);
  return fields;
}

}  // namespace

nb::object owned(PyObject* result) {
  if (result == nullptr) {
    throw nb::python_error();
  }
  return nb::steal(result);
}

nb::object to_str(std::string_view text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

nb::object to_path(std::string_view name) {
  return owned(PyUnicode_DecodeFSDefaultAndSize(name.data(), std::ssize(name)));
}

std::string clark_name(ExpandedName name) {
  std::string text;
  if (!name.uri.empty()) {
    text.append("{").append(name.uri).append("}");
  }
  return text.append(name.local);
}

std::string_view view_of(const nb::bytes& bytes) {
  return {bytes.c_str(), bytes.size()};
}

nb::list to_dicts(const std::vector<Diagnostic>& diagnostics) {
  nb::list list;
  for (const Diagnostic& diagnostic : diagnostics) {
    list.append(to_dict(diagnostic));
  }
  return list;
}

nb::tuple to_tuple(const Result& result) {
  return nb::make_tuple(static_cast<int>(result.status), to_dicts(result.diagnostics));
}

}  // namespace xfac::python
