#include "support/parsers.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <memory>
#include <numeric>
#include <vector>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/scanner/classify.hpp"
#include "xml/scanner/prolog.hpp"

namespace xfac::testing {
namespace {

namespace xml = internal::xml;

// Between the parts of a name, as expat gives it. XML 1.0 has no way to write this character.
constexpr char kNameSeparator = '\1';

// Spells events out. In an element whose name ends in "only", white space counts for nothing.
class EventLog {
 public:
  void declare(std::string_view prefix, std::string_view uri) {
    add(fmt::format("xmlns:{}={}", prefix, uri));
  }
  void start(const std::string& name) {
    add("<" + name);
    drops_space_.push_back(name.ends_with("only"));
  }
  void attribute(const std::string& name, std::string_view value) {
    add(fmt::format("@{}={}", name, value));
  }
  void end() {
    add(">");
    drops_space_.pop_back();
  }
  void text(std::string_view piece) {
    for (const char c : piece) {
      events_.append(drops_space() && internal::is_space(c) ? 0 : 1, c);
    }
  }
  void comment(std::string_view content) { add(fmt::format("!{}", content)); }
  void instruction(std::string_view target, std::string_view data) {
    add(fmt::format("?{} {}", target, data));
  }

  bool drops_space() const { return drops_space_.back(); }
  const std::string& events() const { return events_; }

 private:
  void add(const std::string& event) { events_ += '\2' + event + '\3'; }

  std::string events_;
  std::vector<bool> drops_space_{false};
};

std::string spelled_as_by_expat(const xml::InternedName& name) {
  const std::string uri(xml::view(name.uri));
  return (uri.empty() ? "" : uri + kNameSeparator) + name.local +
         (name.prefix == nullptr ? "" : kNameSeparator + std::string(name.prefix));
}

class ReaderTranscript final : public xml::Handler {
 public:
  explicit ReaderTranscript(const xml::ReaderOptions& options)
      : reader_("document", limits_, *this, options) {}

  Parse read(std::string_view document, std::span<const std::size_t> cuts) {
    try {
      cuts.empty() ? reader_.parse(xml::Input::of(document)) : feed(document, cuts);
      return {Status::ok, transcript_.events(), places_, ""};
    } catch (const internal::Failure& failure) {
      const Location& at = failure.diagnostic.location;
      return {failure.status, "", fmt::format("{}:{}", at.line, at.column), failure.what()};
    }
  }

  void start_element(const xml::StartTag& tag) override {
    for (const auto& [prefix, uri] : tag.declarations) {
      transcript_.declare(xml::view(prefix), xml::view(uri));
    }
    transcript_.start(spelled_as_by_expat(tag.name));
    for (const auto& [name, value] : tag.attributes) {
      transcript_.attribute(spelled_as_by_expat(name), value);
    }
    ++depth_;
  }
  void end_element() override {
    transcript_.end();
    const xml::TagPosition position = reader_.tag_position(--depth_);
    places_ += fmt::format("{}:{} ", position.line, position.column);
  }
  bool expects_only_elements() const noexcept override { return transcript_.drops_space(); }
  void text(std::string_view piece) override { transcript_.text(piece); }
  void comment(std::string_view content) override { transcript_.comment(content); }
  void processing_instruction(std::string_view target, std::string_view data) override {
    transcript_.instruction(target, data);
  }

 private:
  void feed(std::string_view document, std::span<const std::size_t> cuts) {
    std::size_t at = 0;
    for (const std::size_t cut : cuts) {
      reader_.feed(document.substr(at, cut - at), false);
      at = cut;
    }
    reader_.feed(document.substr(at), true);
  }

  Limits limits_;
  xml::Reader reader_;
  EventLog transcript_;
  std::size_t depth_ = 0;
  std::string places_;
};

EventLog& transcript_at(void* data) {
  return *static_cast<EventLog*>(data);
}

Parse parse_with_expat(std::string_view document) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> owner(
      XML_ParserCreateNS(nullptr, kNameSeparator), XML_ParserFree);
  XML_Parser parser = owner.get();
  EventLog transcript;
  XML_SetUserData(parser, &transcript);
  XML_SetReturnNSTriplet(parser, 1);
  XML_SetStartNamespaceDeclHandler(parser, [](void* data, const char* prefix, const char* uri) {
    if (xml::view(prefix) != "xml") {
      transcript_at(data).declare(xml::view(prefix), xml::view(uri));
    }
  });
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
    transcript_at(data).start(name);
    for (; *attributes != nullptr; attributes += 2) {
      transcript_at(data).attribute(attributes[0], attributes[1]);
    }
  });
  XML_SetEndElementHandler(parser,
                           [](void* data, const char* /*name*/) { transcript_at(data).end(); });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
    transcript_at(data).text({text, static_cast<std::size_t>(size)});
  });
  XML_SetCommentHandler(parser,
                        [](void* data, const char* text) { transcript_at(data).comment(text); });
  XML_SetProcessingInstructionHandler(parser, [](void* data, const char* target, const char* text) {
    transcript_at(data).instruction(target, text);
  });
  if (XML_Parse(parser, document.data(), static_cast<int>(document.size()), 1) != XML_STATUS_OK) {
    return {Status::findings, "", "", XML_ErrorString(XML_GetErrorCode(parser))};
  }
  return {Status::ok, transcript.events(), "", ""};
}

bool means_the_same(const Parse& one, const Parse& other) {
  return (one.status == Status::ok) == (other.status == Status::ok) && one.events == other.events;
}

std::string difference(std::string_view who, const Parse& theirs, const Parse& ours) {
  return fmt::format("{} gives '{}{}' at {}, and the scanner '{}{}' at {}", who, theirs.events,
                     theirs.message, theirs.places, ours.events, ours.message, ours.places);
}

// That a file is HTML, JSON or a DTD may only show after the place of its first error.
bool is_alike(Parse cut, const Parse& whole) {
  const auto names_format = [](const std::string& message) {
    return message.starts_with("this is") && message.find("XML") != std::string::npos;
  };
  if (names_format(cut.message) || names_format(whole.message)) {
    cut.message = whole.message;
  }
  return cut == whole;
}

std::string compare_with_itself(std::string_view document, std::span<const std::size_t> cuts,
                                const Parse& whole) {
  constexpr std::size_t kMostSingleBytes = 1500;
  std::vector<std::size_t> everywhere(std::min(document.size(), kMostSingleBytes));
  std::iota(everywhere.begin(), everywhere.end(), 1);
  if (const Parse other = parse(document, {}, everywhere); !is_alike(other, whole)) {
    return difference("feeding single bytes", other, whole);
  }
  for (const xml::InstructionSet& set : xml::instruction_sets()) {
    for (const auto these_cuts : {cuts, {}}) {
      if (const Parse other = parse(document, {.instruction_set = &set}, these_cuts);
          !is_alike(other, whole)) {
        return difference(fmt::format("{} with {} cuts", set.name, these_cuts.size()), other,
                          whole);
      }
    }
  }
  return "";
}

// Neither peer reads XML 1.1, and neither holds a version number to its grammar.
bool has_other_version(std::string_view document) {
  const std::string_view head = document.substr(0, document.find('>'));
  return head.find("version") != std::string_view::npos &&
         head.find("\"1.0\"") == std::string_view::npos &&
         head.find("'1.0'") == std::string_view::npos;
}

}  // namespace

Parse parse(std::string_view document, const xml::ReaderOptions& options,
            std::span<const std::size_t> cuts) {
  return ReaderTranscript(options).read(document, cuts);
}

Comparison compare_parsers(std::string_view document, std::span<const std::size_t> cuts) {
  // Those are libxml2's, and a NUL or a mark may begin an encoding in which that can't be seen.
  const bool is_ascii_based = document.substr(0, 4).find('\0') == std::string_view::npos &&
                              !document.starts_with("\xFF") && !document.starts_with("\xFE");
  if (!is_ascii_based ||
      xml::find_doctype(document.substr(document.starts_with("\uFEFF") ? 3 : 0)) ==
          xml::Doctype::with_internal_subset) {
    return {};
  }
  const Parse ours = parse(document);
  Comparison comparison{compare_with_itself(document, cuts, ours), false,
                        ours.status == Status::ok};
  if (!comparison.fault.empty() || has_other_version(document)) {
    return comparison;
  }
  const Parse libxml2 = parse(document, {.parser = XmlParser::libxml2});
  const Parse expat = parse_with_expat(document);
  comparison.peers_differ = !means_the_same(libxml2, expat);
  if (!means_the_same(ours, libxml2) && !means_the_same(ours, expat)) {
    comparison.fault = difference("libxml2", libxml2, ours);
  } else if (ours.status == Status::ok && libxml2.status == Status::ok &&
             ours.places != libxml2.places) {
    comparison.fault = difference("libxml2, for the start tags,", libxml2, ours);
  }
  return comparison;
}

}  // namespace xfac::testing
