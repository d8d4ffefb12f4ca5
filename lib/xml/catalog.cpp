#include "xml/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/failure.hpp"
#include "xml/uri.hpp"

namespace xfac::internal::xml {
namespace {

// Identifiers are compared with spaces and all beyond ASCII escaped (section 6.3).
std::string normalized(std::string_view identifier) {
  std::string text;
  for (const char c : identifier) {
    const auto byte = static_cast<unsigned char>(c);
    text += byte > ' ' && byte < 0x7F ? std::string{c} : fmt::format("%{:02X}", byte);
  }
  return text;
}

}  // namespace

Catalogs::Catalogs(const std::vector<std::string>& files, const Limits& limits) : limits_(limits) {
  for (const std::string& file : files) {
    files_.push_back(file.starts_with("file:") ? resolve_reference(file, "") : file);
    entries_of(files_.back());
  }
}

const std::vector<Catalogs::Entry>& Catalogs::entries_of(const std::string& file) {
  const auto [known, added] = entries_.try_emplace(file);
  if (!added) {
    return known->second;
  }
  try {
    const Document document({file, std::nullopt}, limits_);
    if (!document.root().is("catalog")) {
      Failure failure(Status::failed, "not-a-catalog",
                      fmt::format("this is no XML catalog: its root is {}, not <catalog>",
                                  document.root().tag()));
      failure.locate(document.root().location());
      throw Failure(failure);
    }
    collect(document.root(), file, known->second);
  } catch (Failure& failure) {
    failure.status = failure.status == Status::findings ? Status::failed : failure.status;
    throw;
  }
  return known->second;
}

void Catalogs::collect(const Element& element, std::string base,
                       std::vector<Entry>& entries) const {
  struct Form {
    std::string_view element;
    std::string_view key;
    std::string_view target;
    Match match;
  };
  static constexpr auto kForms = std::to_array<Form>({
      {"uri", "name", "uri", Match::exact},
      {"system", "systemId", "uri", Match::exact},
      {"public", "publicId", "uri", Match::exact},
      {"rewriteURI", "uriStartString", "rewritePrefix", Match::rewrite},
      {"rewriteSystem", "systemIdStartString", "rewritePrefix", Match::rewrite},
      {"uriSuffix", "uriSuffix", "uri", Match::suffix},
      {"systemSuffix", "systemIdSuffix", "uri", Match::suffix},
      {"delegateURI", "uriStartString", "catalog", Match::delegate},
      {"delegateSystem", "systemIdStartString", "catalog", Match::delegate},
      {"delegatePublic", "publicIdStartString", "catalog", Match::delegate},
      {"nextCatalog", "", "catalog", Match::next},
  });
  if (const auto own = element.find({kXmlNamespace, "base"})) {
    base = resolve_reference(*own, base);
  }
  const auto* const form = std::ranges::find(kForms, element.name.local, &Form::element);
  if (form != kForms.end() && element.has(form->target) &&
      (form->key.empty() || element.has(form->key))) {
    entries.push_back({form->match, normalized(element.get(form->key).value_or("")),
                       std::string(element.get(form->target).value_or("")), base});
  }
  for (const Element* child : element.children) {
    collect(*child, base, entries);
  }
}

// An exact entry wins, then the longest prefix, then the longest suffix.
std::optional<std::string> Catalogs::look_up(const std::vector<Entry>& entries,
                                             std::string_view identifier) {
  const Entry* best = nullptr;
  for (const Entry& entry : entries) {
    const bool matches = (entry.match == Match::exact && identifier == entry.key) ||
                         (entry.match == Match::rewrite && identifier.starts_with(entry.key)) ||
                         (entry.match == Match::suffix && identifier.ends_with(entry.key));
    if (matches && (best == nullptr || entry.match < best->match ||
                    (entry.match == best->match && entry.key.size() > best->key.size()))) {
      best = &entry;
    }
  }
  if (best == nullptr) {
    return std::nullopt;
  }
  const std::string_view rest =
      best->match == Match::rewrite ? identifier.substr(best->key.size()) : "";
  return resolve_reference(best->target + std::string(rest), best->base);
}

std::optional<std::string> Catalogs::resolve(std::string_view written) {
  const std::string identifier = normalized(written);
  std::vector<std::string> pending(files_.rbegin(), files_.rend());
  std::set<std::string> visited;
  while (!pending.empty()) {
    const std::string file = std::move(pending.back());
    pending.pop_back();
    // A catalog that another only names is ignored if it is not there (section 8).
    if (!visited.insert(identity_of(file)).second ||
        (!entries_.contains(file) && !is_regular_file(file))) {
      continue;
    }
    const std::vector<Entry>& entries = entries_of(file);
    if (auto found = look_up(entries, identifier)) {
      return found;
    }
    for (const Match match : {Match::next, Match::delegate}) {
      for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
        if (entry->match == match && identifier.starts_with(entry->key)) {
          pending.push_back(resolve_reference(entry->target, entry->base));
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace xfac::internal::xml
