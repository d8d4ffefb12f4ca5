#include "explain/element_search.hpp"

#include <fmt/core.h>

#include <map>

#include "base/text.hpp"
#include "validation/reporter.hpp"
#include "xml/reader.hpp"

namespace xfac::internal {
namespace {

class ElementSearch final : public xml::Handler {
 public:
  using Found = std::function<bool(const ElementMatch&)>;

  ElementSearch(const ModelData& data, const std::string& path, const SearchOptions& options,
                const Found& found)
      : data_(data),
        options_(options),
        found_(found),
        matcher_(data),
        reader_(path, data.limits, *this),
        open_(1) {}

  void run(xml::Input input) {
    try {
      reader_.parse(std::move(input));
    } catch (const Stopped&) {
      // The caller has seen enough.
    }
  }

  void start_element(const xml::StartTag& tag) override {
    const xml::InternedName& name = tag.name();
    Open& parent = open_.back();
    if (parent.tested) {
      parent.children.push_back(symbol_of(name));
    }
    const std::uint64_t ordinal = ++parent.counts[{name.local, name.uri}];
    open_.push_back({name.local,
                     ordinal,
                     options_.element.empty() || split_prefix(options_.element).local == name.local,
                     {},
                     {}});
  }

  void end_element() override {
    if (open_.back().tested && matcher_.matches(open_.back().children) != options_.invert &&
        !found_({reader_.locate(open_.size() - 2), path()})) {
      throw Stopped();
    }
    open_.pop_back();
  }

  void text(std::string_view /*piece*/) override {}

 private:
  struct Open {
    std::string_view name;
    std::uint64_t ordinal = 0;
    bool tested = false;
    std::vector<Symbol> children;
    std::map<std::pair<const char*, const char*>, std::uint64_t> counts;
  };

  // An expression may spell a name with the document's prefix.
  Symbol symbol_of(const xml::InternedName& name) const {
    const Symbol prefixed = data_.names.symbol(
        name.prefix != nullptr ? fmt::format("{}:{}", name.prefix, name.local) : "");
    return prefixed < data_.names.size() ? prefixed : data_.symbol(name.local, xml::view(name.uri));
  }

  std::string path() const {
    std::string text;
    for (const Open& element : std::span(open_).subspan(1)) {
      text += path_step(element.name, element.ordinal);
    }
    return text;
  }

  const ModelData& data_;
  const SearchOptions& options_;
  const Found& found_;
  ChildMatcher matcher_;
  xml::Reader reader_;
  std::vector<Open> open_;  // The document, then its open elements.
};

}  // namespace

void search_elements(const ModelData& data, const std::string& path, const SearchOptions& options,
                     const std::function<bool(const ElementMatch&)>& found) {
  ElementSearch(data, path, options, found).run(xml::Input::open(path));
}

}  // namespace xfac::internal
