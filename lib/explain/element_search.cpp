#include "explain/element_search.hpp"

#include <fmt/core.h>

#include <deque>
#include <map>

#include "base/text.hpp"
#include "validation/reporter.hpp"
#include "xml/reader.hpp"

namespace xfac::internal {
namespace {

class ElementSearch final : public xml::Handler {
 public:
  using Found = std::function<bool(const ElementMatch&)>;

  ElementSearch(std::span<const ModelData* const> models, const std::string& path,
                const SearchOptions& options, const Found& found)
      : models_(models),
        limits_(models.empty() ? Limits() : models.front()->limits),
        options_(options),
        found_(found),
        reader_(path, limits_, *this),
        open_(1) {
    for (const ModelData* model : models) {
      matchers_.emplace_back(*model);
    }
  }

  void run(xml::Input input) {
    try {
      reader_.parse(std::move(input));
    } catch (const Stopped&) {
      // The caller has seen enough.
    }
  }

  void start_element(const xml::StartTag& tag) override {
    const xml::InternedName& name = tag.name;
    Open& parent = open_.back();
    for (std::size_t i = 0; parent.tested && i < models_.size(); ++i) {
      parent.children[i].push_back(symbol_of(name, *models_[i]));
    }
    const std::uint64_t ordinal = ++parent.counts[{name.local, name.uri}];
    Open& element = open_.emplace_back();
    element.name = name.local;
    element.ordinal = ordinal;
    element.tested = options_.element.empty() || split_prefix(options_.element).local == name.local;
    element.children.resize(element.tested ? models_.size() : 0);
  }

  void end_element() override {
    if (open_.back().tested && any_matches(open_.back()) != options_.invert &&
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
    std::vector<std::vector<Symbol>> children;  // For each model, in its own symbols.
    std::map<std::pair<const char*, const char*>, std::uint64_t> counts;
  };

  // An expression may spell a name with the document's prefix.
  static Symbol symbol_of(const xml::InternedName& name, const ModelData& model) {
    const Symbol prefixed = model.names.symbol(
        name.prefix != nullptr ? fmt::format("{}:{}", name.prefix, name.local) : "");
    return prefixed < model.names.size() ? prefixed : model.symbol(name.local, xml::view(name.uri));
  }

  bool any_matches(const Open& element) {
    for (std::size_t i = 0; i < models_.size(); ++i) {
      if (matchers_[i].matches(element.children[i])) {
        return true;
      }
    }
    return false;
  }

  std::string path() const {
    std::string text;
    for (const Open& element : std::span(open_).subspan(1)) {
      text += path_step(element.name, element.ordinal);
    }
    return text;
  }

  std::span<const ModelData* const> models_;
  Limits limits_;
  const SearchOptions& options_;
  const Found& found_;
  std::deque<ChildMatcher> matchers_;
  xml::Reader reader_;
  std::vector<Open> open_;  // The document, then its open elements.
};

}  // namespace

void search_elements(std::span<const ModelData* const> models, const std::string& path,
                     const SearchOptions& options,
                     const std::function<bool(const ElementMatch&)>& found) {
  ElementSearch(models, path, options, found).run(xml::Input::open(path));
}

}  // namespace xfac::internal
