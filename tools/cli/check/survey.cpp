// Each schema that no other refers to is compiled in turn, and tried on every document whose root
// it declares. A document goes with the schema that suits it best, so that several versions of one
// schema each get their own documents.
#include "survey.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <system_error>
#include <tuple>

#include "../process.hpp"
#include "findings.hpp"
#include "paths.hpp"

namespace xfac::cli::check {
namespace {

bool is_schema_file(const std::string& file) {
  return file.ends_with(".xsd") || file.ends_with(".XSD") || file.ends_with(".wsdl");
}

// The folders that git ignores; without git, those that builds usually make.
std::vector<std::string> generated_folders() {
  ProcessResult listing;
  try {
    listing = run_process(
        {"git", "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"});
  } catch (const std::system_error&) {
    listing.succeeded = false;
  }
  if (!listing.succeeded) {
    return {"build/", "dist/", "node_modules/", "target/", "venv/"};
  }
  std::vector<std::string> paths;
  std::istringstream names(listing.output);
  for (std::string name; std::getline(names, name, '\0');) {
    paths.push_back(name);
  }
  return paths;
}

void list_files(Survey& survey) {
  Result ignored;
  survey.files = files_below(".", {}, ignored);
  for (const std::string& path : generated_folders()) {
    const bool is_folder = path.ends_with('/');
    bool matters = false;
    std::erase_if(survey.files, [&](const std::string& file) {
      const bool is_inside = !is_glob(path) && (is_folder ? file.starts_with(path) : file == path);
      matters = matters || (is_inside && (is_schema_file(file) || file.ends_with(".xml")));
      return is_inside;
    });
    if (matters) {
      survey.exclude.push_back(is_folder ? path + "**" : "./" + path);
    }
  }
}

// Enough of the start of `file` to hold its root tag.
std::string head_of(const std::string& file) {
  std::string head(4096, '\0');
  std::ifstream in(file, std::ios::binary);
  in.read(head.data(), std::ssize(head));
  head.resize(static_cast<std::size_t>(in.gcount()));
  return head;
}

bool may_be_document(const std::string& file) {
  if (is_schema_file(file) || file.ends_with(".xml.gz")) {
    return !is_schema_file(file);
  }
  using std::string_view_literals::operator""sv;
  const std::string head = head_of(file);
  const std::size_t start = head.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);  // And BOMs.
  return start != std::string::npos && head[start] == '<';
}

bool is_catalog(const std::string& file) {
  if (!file.ends_with(".xml") ||
      head_of(file).find("urn:oasis:names:tc:entity:xmlns:xml:catalog") == std::string::npos) {
    return false;
  }
  try {
    SchemaOptions options;
    options.catalogs = {file};
    ReferenceFinder(options).locate({.target_namespace = "urn:any", .location = "", .base = ""});
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::vector<std::string> references_of(const std::string& schema, ReferenceFinder& finder) {
  std::vector<std::string> targets;
  try {
    for (const SchemaReference& reference : finder.outline({schema, std::nullopt}).references) {
      if (const auto target = finder.locate(reference.request)) {
        targets.push_back(std::filesystem::absolute(*target).lexically_normal().lexically_relative(
            std::filesystem::current_path()));
      }
    }
  } catch (const Error&) {
    targets.clear();  // It is a root then, and compiling it tells why it is of no use.
  }
  return targets;
}

// The schemas that no other leads to; of a cycle, the first.
std::set<std::string> find_roots(const Survey& survey) {
  ReferenceFinder finder(survey.options);
  std::map<std::string, std::vector<std::string>> references;
  for (const std::string& schema : survey.schemas) {
    references[schema] = references_of(schema, finder);
  }
  std::set<std::string> roots;
  std::set<std::string> reached;
  for (const std::string& schema : survey.schemas) {
    if (!reached.insert(schema).second) {
      continue;
    }
    for (std::vector<std::string> unvisited = references[schema]; !unvisited.empty();) {
      const std::string next = std::move(unvisited.back());
      unvisited.pop_back();
      roots.erase(next);
      if (reached.insert(next).second) {
        unvisited.insert(unvisited.end(), references[next].begin(), references[next].end());
      }
    }
    roots.insert(schema);
  }
  return roots;
}

std::ptrdiff_t count_of_rule(const std::vector<Diagnostic>& findings, std::string_view rule) {
  return std::ranges::count(findings, rule, &Diagnostic::rule);
}

// Throws `Error`. It adds to `options` what the schema turns out to need.
Schema compile_root(const std::string& root, SchemaOptions& options) {
  const auto compile = [&](SchemaOptions tried) {
    try {
      return Schema::from_file(root, tried);
    } catch (const Error&) {
      tried.lenient = true;
      return Schema::from_file(root, tried);
    }
  };
  Schema schema = compile(options);
  const std::ptrdiff_t unresolved = count_of_rule(schema.warnings(), "unresolved-location");
  if (unresolved > 0 && options.schema_paths.empty()) {
    SchemaOptions searching = options;
    searching.schema_paths = {"."};
    try {
      const Schema fuller = compile(searching);
      if (count_of_rule(fuller.warnings(), "unresolved-location") < unresolved) {
        options = searching;
        schema = fuller;
      }
    } catch (const Error&) {
      return schema;  // What the search found does not fit.
    }
  }
  return schema;
}

// Such a schema is more likely a faulty one of 1.0, whose faults lint should show.
bool is_usable_as_1_0(const std::string& root, SchemaOptions options) {
  options.detect_version = false;
  options.lenient = true;
  try {
    Schema::from_file(root, options);
    return true;
  } catch (const Error&) {
    return false;
  }
}

// How well a schema suits a document.
struct Fit {
  std::string schema;
  std::string obstacle;  // Why there is no verdict, if there is none.
  bool is_named = false;
  std::ptrdiff_t errors = 0;
  std::ptrdiff_t shared_folders = 0;
  bool needs_dtd = false;

  // Of equals the last name wins, which is mostly the latest version.
  auto rank() const {
    return std::tuple(obstacle.empty(), is_named, -errors, shared_folders, schema);
  }
};

Fit try_document(const std::string& document, const std::string& root, const Schema& schema) {
  Result result = Validator(schema).validate_file(document);
  Fit fit{.schema = root, .obstacle = ""};
  if (count_of_rule(result.diagnostics, "external-entity") > 0) {
    ValidatorOptions options;
    options.load_dtd = fit.needs_dtd = true;
    result = Validator(schema, options).validate_file(document);
  }
  for (const Diagnostic& finding : result.diagnostics) {
    fit.errors += finding.severity == Severity::error ? 1 : 0;
    if (finding.severity == Severity::error && withholds_verdict(finding.rule)) {
      fit.obstacle = finding.message;
    }
  }
  fit.is_named =
      head_of(document).find(std::filesystem::path(root).filename()) != std::string::npos;
  fit.shared_folders = std::count(root.begin(), std::ranges::mismatch(root, document).in1, '/');
  return fit;
}

void match_documents(const std::vector<std::string>& documents, Survey& survey) {
  std::map<std::string, Fit> best;
  bool needs_1_1 = false;
  for (const std::string& root : find_roots(survey)) {
    try {
      const Schema schema = compile_root(root, survey.options);
      needs_1_1 = needs_1_1 || (count_of_rule(schema.warnings(), "read-as-1.1") > 0 &&
                                !is_usable_as_1_0(root, survey.options));
      survey.roots.push_back(root);
      const Validator validator(schema);
      for (const std::string& document : documents) {
        if (validator.recognizes(document)) {
          const Fit fit = try_document(document, root, schema);
          Fit& known = best.emplace(document, fit).first->second;
          known = known.rank() < fit.rank() ? fit : known;
        }
      }
    } catch (const Error& error) {
      survey.left_out[root] = error.what();
    }
  }
  survey.options.version = needs_1_1 ? XsdVersion::v1_1 : XsdVersion::v1_0;
  for (const auto& [document, fit] : best) {
    if (fit.obstacle.empty()) {
      DocumentSet& set = survey.documents[fit.schema];
      set.files.push_back(document);
      set.needs_dtd = set.needs_dtd || fit.needs_dtd;
    } else {
      survey.left_out[document] = fit.obstacle;
    }
  }
}

}  // namespace

Survey survey_repository(const SchemaOptions& options) {
  Survey survey;
  survey.options = options;
  list_files(survey);
  std::vector<std::string> documents;
  for (const std::string& file : survey.files) {
    if (is_schema_file(file)) {
      survey.schemas.push_back(file);
    } else if (is_catalog(file)) {
      survey.options.catalogs.push_back(file);
    } else if (may_be_document(file)) {
      documents.push_back(file);
    }
  }
  match_documents(documents, survey);
  return survey;
}

}  // namespace xfac::cli::check
