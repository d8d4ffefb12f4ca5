// At an `xi:include`, the parser of its file waits in its callback while another parser reads the
// included file. Events pass through a chain of filters, one or two for each open file:
//
//   parser of b.xml -> IncludeFilter -> PointerFilter -> XInclude -> the client
//   parser of a.xml -> IncludeFilter ----------------------^
//
// So no tree is built, and each element keeps its place in the file that it comes from.
#include "xml/xinclude.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/uri.hpp"

namespace xfac::internal::xml {
namespace {

// Each level is a parser on the stack.
constexpr std::size_t kDeepestInclusion = 32;
// Starting a parser takes about as long as parsing this much.
constexpr std::uint64_t kCostOfInclusion = 256;

constexpr const char* kNeedsOneRoot =
    "an <xi:include> that is the root must stand for exactly one element";

}  // namespace

XInclude::XInclude(const std::string& name, const Limits& limits, Handler& handler,
                   ExternalFiles& files, XmlParser parser)
    : limits_(limits),
      handler_(handler),
      files_(files),
      filter_(*this, *this, false),
      options_{.parser = parser},
      document_(name, limits, filter_, &files, options_),
      inclusions_{{&document_, &files.keep(name), identity_of(name), std::nullopt}},
      budget_(limits),
      names_(limits) {}

void XInclude::finish() const {
  if (!saw_root_) {
    Failure failure(Status::findings, "xinclude", kNeedsOneRoot);
    failure.diagnostic.location.file = *inclusions_.front().file;
    throw Failure(failure);
  }
}

Location XInclude::locate_element() const {
  const Parser& parser = current().parser();
  return parser.locate(parser.depth() - 1);
}

const std::string& XInclude::file_of_element() {
  const std::string* const entity = current().parser().open_entity_file();
  return entity != nullptr ? *entity : *inclusions_.back().file;
}

std::optional<Failure> XInclude::include(const IncludeRequest& request, Handler& handler) {
  const Location place = locate_element();
  try {
    const std::string path = path_of(request);
    if (!is_local_file(path)) {
      return missing_file(path);
    }
    if (!request.is_text) {
      return include_xml({nullptr, &files_.keep(path), identity_of(path), request.xpointer},
                         handler);
    }
    const std::string text = files_.read_text(path, request.encoding);
    account_for(identity_of(path), text.size(), 0);
    handler.text(text);
    return std::nullopt;
  } catch (Failure& failure) {
    failure.locate(place);
    if (failure.diagnostic.location.file != place.file) {
      failure.diagnostic.related.push_back({"included here", place});
    }
    throw;
  }
}

std::string XInclude::path_of(const IncludeRequest& request) {
  if (!request.href.empty()) {
    return files_.locate(request.href, request.base);
  }
  if (!current().reads_file()) {
    throw unsupported("an <xi:include> without an href in a document that is not read from a file");
  }
  return *inclusions_.back().file;
}

Failure XInclude::missing_file(const std::string& location) const {
  const Diagnostic reason = unread_file_warning(location);
  if (!is_remote(location)) {
    return fault(reason.message, "correct the href, or give the element an <xi:fallback>");
  }
  Failure failure = fault("no verdict: " + reason.message, reason.help);
  failure.status = Status::undecided;
  failure.diagnostic.rule = RuleId("external-entity");
  return failure;
}

std::optional<Failure> XInclude::include_xml(const Inclusion& inclusion, Handler& handler) {
  const auto is_same = [&](const Inclusion& open) {
    return open.identity == inclusion.identity && open.xpointer == inclusion.xpointer &&
           open.reader->reads_file();
  };
  if (std::ranges::any_of(inclusions_, is_same)) {
    throw fault(fmt::format("this is a loop: '{}' includes itself, directly or through others",
                            *inclusion.file));
  }
  if (inclusions_.size() > kDeepestInclusion) {
    throw unsupported(fmt::format("more than {} levels of nested inclusions", kDeepestInclusion));
  }
  if (!inclusion.xpointer) {
    IncludeFilter filter(*this, handler, true);
    read(inclusion, filter);
    return std::nullopt;
  }
  const auto pointer = parse_xpointer(*inclusion.xpointer);
  if (!pointer) {
    return fault(fmt::format("{} is not an XPointer", quote(*inclusion.xpointer)),
                 "write an ID, or a path such as element(/1/2)");
  }
  for (const ElementPointer& part : pointer->parts) {
    if (include_element(inclusion, part, handler)) {
      return std::nullopt;
    }
  }
  if (!pointer->other_scheme.empty()) {
    throw unsupported(fmt::format("the XPointer scheme {}()", clipped(pointer->other_scheme)),
                      "select one element, by its ID or with a path such as element(/1/2)");
  }
  return fault(fmt::format("the xpointer {} selects nothing in '{}'", quote(*inclusion.xpointer),
                           *inclusion.file));
}

// False if the pointer selects nothing.
bool XInclude::include_element(const Inclusion& inclusion, const ElementPointer& pointer,
                               Handler& handler) {
  const auto is_id = [this](const InternedName& element, const InternedName& attribute) {
    return current().parser().is_id(element, attribute);
  };
  // A pointer sees another file with its inclusions done, but its own file as it is written.
  const bool is_own_file = inclusion.identity == inclusions_.back().identity;
  IncludeFilter after_pointer(*this, handler, true);
  PointerFilter selection(pointer, is_id, is_own_file ? after_pointer : handler);
  IncludeFilter before_pointer(*this, selection, true);
  read(inclusion, is_own_file ? static_cast<Handler&>(selection) : before_pointer);
  if (selection.may_have_missed_id()) {
    throw unsupported(
        fmt::format("a pointer to {}, which only a schema or an unread DTD could make an ID",
                    quote(pointer.id)),
        "give the element an xml:id, or select it with a path such as element(/1/2)");
  }
  return selection.has_selected();
}

void XInclude::read(Inclusion inclusion, Handler& handler) {
  FileReader reader(*inclusion.file, limits_, handler, &files_, options_);
  inclusion.reader = &reader;
  inclusions_.push_back(inclusion);
  try {
    reader.parse(Input::open(*inclusion.file).reporting_to(files_.access().on_block));
  } catch (...) {
    inclusions_.pop_back();
    throw;
  }
  inclusions_.pop_back();
  account_for(inclusion.identity, reader.parser().input_bytes(), reader.parser().expanded_bytes());
}

// A file is input the first time. After that it is growth, like the text of an entity.
void XInclude::account_for(const std::string& identity, std::uint64_t input,
                           std::uint64_t expanded) {
  const std::uint64_t document_bytes = document_.parser().input_bytes();
  budget_.note_input(document_bytes - std::exchange(document_bytes_, document_bytes));
  if (read_before_.insert(identity).second) {
    budget_.note_input(input);
  } else {
    budget_.charge(kCostOfInclusion + input + expanded);
  }
}

// The parsers' own dictionaries end with them, and the client relies on the addresses of names.
InternedName XInclude::intern(const InternedName& name) {
  const auto kept = [this](const char* part) {
    return part == nullptr ? nullptr : names_.intern(part);
  };
  return {kept(name.local), kept(name.prefix), kept(name.uri)};
}

void XInclude::start_element(const StartTag& tag) {
  if (std::exchange(saw_root_, true) && origins_.empty()) {
    throw fault(kNeedsOneRoot);
  }
  Parser& parser = current().parser();
  origins_.push_back(
      {&parser, parser.depth() - 1, inclusions_.size() > 1 ? inclusions_.back().file : nullptr});
  enforce(limits_, &Limits::depth, origins_.size());
  attributes_.clear();
  for (const auto& [name, value] : tag.attributes) {
    attributes_.push_back({intern(name), value});
  }
  handler_.start_element({intern(tag.name), tag.declarations, attributes_});
}

void XInclude::end_element() {
  handler_.end_element();
  origins_.pop_back();
}

void XInclude::text(std::string_view piece) {
  if (!origins_.empty()) {
    handler_.text(piece);
  } else if (!is_blank(piece)) {
    throw fault(kNeedsOneRoot);
  }
}

void XInclude::comment(std::string_view content) {
  handler_.comment(content);
}

void XInclude::processing_instruction(std::string_view target, std::string_view data) {
  handler_.processing_instruction(target, data);
}

void XInclude::unparsed_entity(std::string_view name) {
  handler_.unparsed_entity(name);
}

void XInclude::unread_declarations() {
  handler_.unread_declarations();
}

void XInclude::warning(const Diagnostic& warning) {
  handler_.warning(warning);
}

}  // namespace xfac::internal::xml
