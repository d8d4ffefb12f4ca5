// XInclude 1.0 as a stream: a document and the files that it includes, as one run of events.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "xml/expansion_budget.hpp"
#include "xml/file_reader.hpp"
#include "xml/include_filter.hpp"
#include "xml/name_dictionary.hpp"
#include "xml/xpointer.hpp"

namespace xfac::internal::xml {

/// Owns the reader of a document, and starts another for each inclusion.
class XInclude final : private Includer, private Handler {
 public:
  /// Where an element of the result comes from.
  struct Origin {
    Parser* parser;           ///< It lives as long as the element is open.
    std::size_t depth;        ///< Of the element for that parser.
    const std::string* file;  ///< The parser's file; null for the document.
  };

  /// `handler` gets the result. All but the name must outlive this.
  XInclude(const std::string& name, const Limits& limits, Handler& handler, ExternalFiles& files,
           XmlParser parser);

  /// The reader to give the document to.
  FileReader& document() { return document_; }
  /// Checks the result, once the document has ended. Throws `Failure`.
  void finish() const;

  /// The reader that has sent the latest event.
  FileReader& current() const { return *inclusions_.back().reader; }
  /// The origin of the open element of the result at `depth`; the root's depth is 0.
  const Origin& origin(std::size_t depth) const { return origins_[depth]; }

 private:
  // A file that is being read.
  struct Inclusion {
    FileReader* reader;
    const std::string* file;
    std::string identity;
    std::optional<std::string> xpointer;
  };

  std::optional<Failure> include(const IncludeRequest& request, Handler& handler) override;
  Location locate_element() const override;
  const std::string& file_of_element() override;

  std::string path_of(const IncludeRequest& request);
  Failure missing_file(const std::string& location) const;
  std::optional<Failure> include_xml(const Inclusion& inclusion, Handler& handler);
  bool include_element(const Inclusion& inclusion, const ElementPointer& pointer, Handler& handler);
  void read(Inclusion inclusion, Handler& handler);
  void account_for(const std::string& identity, std::uint64_t input, std::uint64_t expanded);

  void start_element(const StartTag& tag) override;
  void end_element() override;
  void text(std::string_view piece) override;
  void comment(std::string_view content) override;
  void processing_instruction(std::string_view target, std::string_view data) override;
  void unparsed_entity(std::string_view name) override;
  void unread_declarations() override;
  void warning(const Diagnostic& warning) override;

  InternedName intern(const InternedName& name);

  const Limits& limits_;
  Handler& handler_;
  ExternalFiles& files_;
  IncludeFilter filter_;
  ReaderOptions options_;
  FileReader document_;
  std::vector<Inclusion> inclusions_;  // The document is the first.
  std::set<std::string> read_before_;
  ExpansionBudget budget_;
  std::uint64_t document_bytes_ = 0;  // How much of the document the budget knows of.
  std::vector<Origin> origins_;
  bool saw_root_ = false;
  NameDictionary names_;
  std::vector<TagAttribute> attributes_;
};

}  // namespace xfac::internal::xml
