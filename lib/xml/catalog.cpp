// Section numbers are those of OASIS XML Catalogs 1.1.
#include "xml/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/uri.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::string_view kCatalogNamespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

// URIs and system identifiers are compared with all escaped that a URI can't have (section 6.3).
std::string normalized_uri(std::string_view identifier) {
  constexpr std::string_view kExcluded = "\"<>\\^`{|}";
  std::string text;
  for (const char c : identifier) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = byte > ' ' && byte < 0x7F && kExcluded.find(c) == std::string_view::npos;
    text += is_plain ? std::string{c} : fmt::format("%{:02X}", byte);
  }
  return text;
}

// The public identifier that a `urn:publicid:` stands for (section 6.4).
std::optional<std::string> unwrapped(std::string_view urn) {
  constexpr std::string_view kPrefix = "urn:publicid:";
  static constexpr auto kSpellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"+", " "},
                                                                    {":", "//"},
                                                                    {";", "::"},
                                                                    {"%2b", "+"},
                                                                    {"%3a", ":"},
                                                                    {"%2f", "/"},
                                                                    {"%3b", ";"},
                                                                    {"%27", "'"},
                                                                    {"%3f", "?"},
                                                                    {"%23", "#"},
                                                                    {"%25", "%"}});
  if (lowercase(urn.substr(0, kPrefix.size())) != kPrefix) {
    return std::nullopt;
  }
  std::string text;
  for (urn.remove_prefix(kPrefix.size()); !urn.empty();) {
    const std::string head = lowercase(urn.substr(0, 3));
    const auto* const found = std::ranges::find_if(
        kSpellings, [&](const auto& spelling) { return head.starts_with(spelling.first); });
    text += found != kSpellings.end() ? found->second : urn.substr(0, 1);
    urn.remove_prefix(found != kSpellings.end() ? found->first.size() : 1);
  }
  return text;
}

std::string normalized_public_id(std::string_view identifier) {
  return collapsed(unwrapped(identifier).value_or(std::string(identifier)));
}

}  // namespace

Catalogs::Catalogs(std::span<const std::string> files, const Limits& limits) : limits_(limits) {
  for (const std::string& file : files) {
    files_.push_back(file.starts_with("file:") ? resolve_reference(file, "") : file);
    try {
      entries_[files_.back()] = read(files_.back());
    } catch (Failure& failure) {
      failure.status = failure.status == Status::findings ? Status::failed : failure.status;
      throw;
    }
  }
}

std::vector<Catalogs::Entry> Catalogs::read(const std::string& file) const {
  const Document document({file, std::nullopt}, limits_);
  if (!document.root().is("catalog")) {
    Failure failure(Status::failed, "not-a-catalog",
                    fmt::format("this is no XML catalog: its root is {}, not <catalog>",
                                document.root().tag()));
    failure.locate(document.root().location());
    throw Failure(failure);
  }
  std::vector<Entry> entries;
  collect(document.root(), file, true, entries);
  return entries;
}

// A catalog that another only names counts as empty if it can't be loaded (section 8).
const std::vector<Catalogs::Entry>& Catalogs::entries_of(const std::string& file) {
  const auto [known, added] = entries_.try_emplace(file);
  if (added && !is_remote(file) && is_regular_file(file)) {
    try {
      known->second = read(file);
    } catch (const Failure& failure) {
      if (failure.limit != nullptr) {
        throw;
      }
    }
  }
  return known->second;
}

void Catalogs::collect(const Element& element, std::string base, bool prefers_public,
                       std::vector<Entry>& entries) {
  struct Form {
    std::string_view element;
    std::string_view key;
    std::string_view target;
    Kind kind;
    Match match;
  };
  static constexpr auto kForms = std::to_array<Form>({
      {"uri", "name", "uri", Kind::uri, Match::exact},
      {"rewriteURI", "uriStartString", "rewritePrefix", Kind::uri, Match::rewrite},
      {"uriSuffix", "uriSuffix", "uri", Kind::uri, Match::suffix},
      {"delegateURI", "uriStartString", "catalog", Kind::uri, Match::delegate},
      {"system", "systemId", "uri", Kind::system, Match::exact},
      {"rewriteSystem", "systemIdStartString", "rewritePrefix", Kind::system, Match::rewrite},
      {"systemSuffix", "systemIdSuffix", "uri", Kind::system, Match::suffix},
      {"delegateSystem", "systemIdStartString", "catalog", Kind::system, Match::delegate},
      {"public", "publicId", "uri", Kind::public_id, Match::exact},
      {"delegatePublic", "publicIdStartString", "catalog", Kind::public_id, Match::delegate},
      {"nextCatalog", "", "catalog", Kind::uri, Match::next},
  });
  base = resolve_base(element.find({kXmlNamespace, "base"}).value_or(""), base);
  if (const auto prefer = element.get("prefer")) {
    prefers_public = *prefer != "system";
  }
  const auto* const form = std::ranges::find(kForms, element.name.local, &Form::element);
  if (form != kForms.end() && element.has(form->target) &&
      (form->key.empty() || element.has(form->key))) {
    const std::string_view key = element.get(form->key).value_or("");
    entries.push_back(
        {.kind = form->kind,
         .match = form->match,
         .key = form->kind == Kind::public_id ? normalized_public_id(key) : normalized_uri(key),
         .target = std::string(element.get(form->target).value_or("")),
         .base = base,
         .prefers_public = prefers_public});
  }
  // Elements of other namespaces are ignored, but a catalog that lacks its own namespace is read.
  for (const Element* child : element.children) {
    if (child->name.uri == kCatalogNamespace ||
        child->name.uri == element.document->root().name.uri) {
      collect(*child, base, prefers_public, entries);
    }
  }
}

// The matching entries of the type that takes precedence, longest key first (7.1.2 and 7.2.2).
std::vector<const Catalogs::Entry*> Catalogs::best_matches(const std::vector<Entry>& entries,
                                                           const Query& query) {
  std::vector<const Entry*> found;
  for (auto identifier = query.begin(); identifier != query.end() && found.empty(); ++identifier) {
    const std::string& text = identifier->text;
    const bool follows_system_id = identifier != query.begin();
    for (const Entry& entry : entries) {
      const bool matches = entry.match == Match::exact    ? text == entry.key
                           : entry.match == Match::suffix ? text.ends_with(entry.key)
                                                          : text.starts_with(entry.key);
      if (matches && entry.match != Match::next && entry.kind == identifier->kind &&
          (entry.prefers_public || !follows_system_id)) {
        found.push_back(&entry);
      }
    }
  }
  std::stable_sort(found.begin(), found.end(), [](const Entry* left, const Entry* right) {
    return left->match != right->match ? left->match < right->match
                                       : left->key.size() > right->key.size();
  });
  return found;
}

Catalogs::Answer Catalogs::look_up(Query query, std::span<const std::string> files) {
  Answer answer;
  std::vector<std::string> pending(files.rbegin(), files.rend());
  std::set<std::pair<std::string, std::size_t>> visited;  // A delegation may shorten the query.
  while (!pending.empty()) {
    const std::string file = std::move(pending.back());
    pending.pop_back();
    if (!visited.emplace(identity_of(file), query.size()).second) {
      continue;
    }
    const std::vector<Entry>& entries = entries_of(file);
    std::vector<const Entry*> leads = best_matches(entries, query);
    if (leads.empty()) {
      for (const Entry& entry : entries) {
        if (entry.match == Match::next) {
          leads.push_back(&entry);
        }
      }
    } else {
      const Entry& best = *leads.front();
      std::erase_if(query, [&](const Identifier& other) { return other.kind != best.kind; });
      if (best.match != Match::delegate) {
        const std::string target =
            best.match == Match::rewrite
                ? with_folder_slash(best.target) + query.front().text.substr(best.key.size())
                : best.target;
        return {.location = resolve_reference(target, best.base)};
      }
      answer.was_delegated = true;
      pending.clear();
    }
    for (auto lead = leads.rbegin(); lead != leads.rend(); ++lead) {
      pending.push_back(resolve_reference((*lead)->target, (*lead)->base));
    }
  }
  return answer;
}

std::optional<std::string> Catalogs::resolve(std::string_view written) {
  Query candidates{{Kind::uri, normalized_uri(written)},
                   {Kind::system, normalized_uri(written)},
                   {Kind::public_id, normalized_public_id(written)}};
  for (const std::string& file : files_) {
    for (auto candidate = candidates.begin(); candidate != candidates.end();) {
      Answer answer = look_up({*candidate}, {&file, 1});
      if (answer.location) {
        return std::move(answer.location);
      }
      candidate = answer.was_delegated ? candidates.erase(candidate) : candidate + 1;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Catalogs::resolve_entity(std::string_view public_id,
                                                    std::string_view system_id) {
  Query query;
  if (!unwrapped(system_id)) {
    query.push_back({Kind::system, normalized_uri(system_id)});
  } else if (public_id.empty()) {
    public_id = system_id;
  }
  if (!public_id.empty()) {
    query.push_back({Kind::public_id, normalized_public_id(public_id)});
  }
  return look_up(std::move(query), files_).location;
}

}  // namespace xfac::internal::xml
