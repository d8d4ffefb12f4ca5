#include "git.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

#include "process.hpp"

namespace xfac::cli {
namespace {

namespace fs = std::filesystem;

std::string first_line(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

// `trouble` starts the message if it fails.
std::string run_git(const fs::path& folder, std::vector<std::string> words,
                    const std::string& trouble, const std::string& input = {}) {
  words.insert(words.begin(), {"git", "-C", folder.string()});
  try {
    ProcessResult result = run_process(std::move(words), input);
    if (!result.succeeded) {
      throw GitError(trouble + (result.errors.empty() ? "" : ": " + first_line(result.errors)));
    }
    return std::move(result.output);
  } catch (const std::system_error& error) {
    throw GitError(error.what());
  }
}

bool leads_outside(const fs::path& relative) {
  return relative.empty() || relative.is_absolute() ||
         std::ranges::find(relative, fs::path("..")) != relative.end();
}

// What a search by namespace or a catalog may open. Any other file is copied when it is named.
bool may_be_needed(const fs::path& path) {
  const std::string name = path.filename();
  return name.ends_with(".xsd") || name.ends_with(".XSD") || name.ends_with(".wsdl") ||
         name.find("catalog") != std::string::npos ||
         std::ranges::find(path, fs::path("xfac-vendor")) != path.end();
}

void replace_all(std::string& text, const std::string& part, const std::string& replacement) {
  for (std::size_t at = text.find(part); at != std::string::npos;
       at = text.find(part, at + replacement.size())) {
    text.replace(at, part.size(), replacement);
  }
}

}  // namespace

fs::path Revision::repository_of(const std::string& file) {
  return fs::weakly_canonical(
      first_line(run_git(fs::absolute(file).parent_path(), {"rev-parse", "--show-toplevel"},
                         fmt::format("'{}' is in no git repository", file))));
}

Revision::Revision(fs::path repository, std::string name)
    : repository_(std::move(repository)), name_(std::move(name)) {
  list_blobs();
  std::error_code error;
  std::string pattern = fs::weakly_canonical(fs::temp_directory_path(error)) / "xfac-XXXXXX";
  if (error || mkdtemp(pattern.data()) == nullptr) {
    throw GitError("cannot make a temporary folder for the revision");
  }
  scratch_ = pattern;
  top_ = scratch_ / repository_.relative_path();
  std::vector<std::string> paths;
  for (const auto& [path, blob] : blobs_) {
    if (blob.is_link || may_be_needed(path)) {
      paths.push_back(path);
    }
  }
  try {
    fs::create_directories(top_ / ".git", error);  // Where a search for `xfac-vendor` stops.
    copy(paths);
  } catch (const GitError&) {
    fs::remove_all(scratch_, error);
    throw;
  }
}

Revision::~Revision() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

void Revision::list_blobs() {
  const std::string tree = first_line(run_git(
      repository_, {"rev-parse", "--verify", "--quiet", "--end-of-options", name_ + "^{tree}"},
      fmt::format("git knows no revision '{}'; a shallow clone may have to fetch it", name_)));
  std::istringstream entries(
      run_git(repository_, {"ls-tree", "-r", "-z", tree}, "git cannot list " + name_));
  for (std::string entry; std::getline(entries, entry, '\0');) {
    std::string mode;
    std::string kind;
    std::string id;
    std::istringstream(entry) >> mode >> kind >> id;
    const std::string path = entry.substr(entry.find('\t') + 1);
    if (kind == "blob" && !leads_outside(path)) {
      blobs_[path] = {.id = id, .is_link = mode == "120000"};
    }
  }
}

void Revision::copy(const std::vector<std::string>& paths) {
  std::string ids;
  for (const std::string& path : paths) {
    ids += blobs_.at(path).id + "\n";
  }
  std::istringstream objects(
      run_git(repository_, {"cat-file", "--batch=%(objectsize)"}, "git cannot read " + name_, ids));
  for (const std::string& path : paths) {
    std::string header;
    std::getline(objects, header);
    if (header.empty() || header.find_first_not_of("0123456789") != std::string::npos) {
      throw GitError(fmt::format("git cannot read {}:{}", name_, path));
    }
    std::string bytes(std::stoull(header), '\0');
    objects.read(bytes.data(), std::ssize(bytes)).ignore();
    const bool is_link = blobs_.extract(path).mapped().is_link;
    const fs::path target = top_ / path;
    // A tree can have a link and a folder of one name. Nothing is written through the link.
    std::error_code error;
    if (fs::weakly_canonical(target.parent_path(), error) != target.parent_path()) {
      continue;
    }
    fs::create_directories(target.parent_path(), error);
    if (is_link) {
      fs::create_symlink(bytes, target, error);
    } else if (fs::is_symlink(fs::symlink_status(target)) ||
               !(std::ofstream(target, std::ios::binary) << bytes << std::flush)) {
      throw GitError(fmt::format("cannot write '{}'", target.string()));
    }
  }
}

// Empty if it is outside.
std::string Revision::path_in_repository(const std::string& file) const {
  const fs::path absolute = fs::absolute(file);
  const fs::path relative = (fs::weakly_canonical(absolute.parent_path()) / absolute.filename())
                                .lexically_relative(repository_);
  return leads_outside(relative) ? "" : relative.generic_string();
}

std::optional<std::string> Revision::copy_of(const std::string& file) {
  const std::string path = path_in_repository(file);
  if (blobs_.contains(path)) {
    copy({path});
  }
  std::error_code ignored;
  return !path.empty() && fs::exists(top_ / path, ignored) ? std::optional((top_ / path).string())
                                                           : std::nullopt;
}

std::optional<Source> Revision::resolve(const ResolveRequest& request) {
  if (request.location.empty() || request.location.find(':') != std::string::npos) {
    return std::nullopt;
  }
  const fs::path wanted =
      (fs::path(request.base).parent_path() / request.location).lexically_normal();
  const fs::path inside = wanted.lexically_relative(top_);
  if (blobs_.contains(inside.generic_string())) {
    copy({inside.generic_string()});
  }
  // What lies beside the repository has no revisions.
  const fs::path beside = repository_.root_path() / wanted.lexically_relative(scratch_);
  std::error_code ignored;
  if (leads_outside(inside) && !leads_outside(wanted.lexically_relative(scratch_)) &&
      fs::is_regular_file(beside, ignored)) {
    return Source{beside.string(), std::nullopt};
  }
  return std::nullopt;
}

SchemaOptions Revision::adapted(SchemaOptions options) {
  for (std::vector<std::string>* paths : {&options.catalogs, &options.schema_paths}) {
    for (std::string& path : *paths) {
      path = copy_of(path).value_or(path);
    }
  }
  options.resolver = [this](const ResolveRequest& request) { return resolve(request); };
  return options;
}

void Revision::rename_copies(Result& result) const {
  const auto rename = [&](std::string& text) {
    replace_all(text, top_.string() + "/", name_ + ":");
  };
  for (Diagnostic& diagnostic : result.diagnostics) {
    rename(diagnostic.location.file);
    rename(diagnostic.message);
    rename(diagnostic.help);
    for (Related& related : diagnostic.related) {
      rename(related.location.file);
      rename(related.message);
    }
  }
}

}  // namespace xfac::cli
