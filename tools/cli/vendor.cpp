// `xfac vendor`. Its parts are in the folder of that name, and docs/vendor.md is its manual.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "commands.hpp"
#include "options.hpp"
#include "vendor/check.hpp"
#include "vendor/crawler.hpp"
#include "vendor/layout.hpp"

namespace xfac::cli::vendor {
namespace {

namespace fs = std::filesystem;

struct VendorArguments {
  CommonArguments common;
  std::vector<std::string> schemas;
  std::string into;
  std::vector<std::string> skipped;
  DownloadOptions download;
  bool check = false;
  bool update = false;
};

struct Outcome {
  Result result;
  std::string summary;  // The last lines of a report in text.
};

fs::path folder_beside(const std::string& schema) {
  return fs::path(schema).parent_path() / kDefaultFolder;
}

std::string count_copies(std::size_t count) {
  return fmt::format("{} {}", count, count == 1 ? "copy" : "copies");
}

// Several schemas may share a folder. Copies are dropped only when it is certain that none of those
// schemas needs them, which is found out offline and without this run's catalogs.
void drop_unused_copies(const VendorArguments& arguments, const Folder& folder, Store& store) {
  std::set<std::string> schemas;
  for (const std::string& schema : arguments.schemas) {
    schemas.insert(folder.path_to(schema));
  }
  std::vector<std::string> others;
  for (const std::string& schema : store.lock().schemas) {
    std::error_code error;
    if (fs::is_regular_file(folder.root() / schema, error) && schemas.insert(schema).second) {
      others.push_back(fs::canonical(folder.root() / schema));
    }
  }
  store.set_schemas(std::move(schemas));
  CrawlOptions offline{.schema = arguments.common.schema, .fetch = Fetch::never};
  offline.schema.catalogs.clear();
  Crawler crawler(offline, store);
  crawler.run(others);
  if (crawler.is_complete() && !crawler.has_unresolved()) {
    store.drop_unused();
  }
}

std::string how_to_use(const VendorArguments& arguments, const Folder& folder) {
  const auto finds_folder = [&](const std::string& schema) {
    return folder.path_to(folder_beside(schema)) == ".";
  };
  if (std::ranges::all_of(arguments.schemas, finds_folder)) {
    return "commit the folder; the other commands use it from now on";
  }
  return "give the other commands --catalog " + printable((folder.root() / kCatalogFile).string());
}

Outcome fetch_copies(const VendorArguments& arguments, const Folder& folder, Store& store) {
  const CrawlOptions options{.schema = arguments.common.schema,
                             .skipped = arguments.skipped,
                             .fetch = arguments.update ? Fetch::always : Fetch::if_needed};
  Outcome outcome{Crawler(options, store).run(arguments.schemas), ""};
  if (!outcome.result.ok()) {
    return outcome;
  }
  drop_unused_copies(arguments, folder, store);
  const Changes changes = store.changes();
  folder.apply(changes);
  const auto& copies = store.lock().copies;
  const std::string holding =
      fmt::format("{} in {}", count_copies(copies.size()), printable(folder.root().string()));
  if (changes.writes.empty()) {
    outcome.summary = copies.empty() ? "nothing to fetch" : holding + ": up to date";
    return outcome;
  }
  const auto written = std::ranges::count_if(
      changes.writes, [&](const auto& write) { return copies.contains(write.first); });
  outcome.summary = fmt::format("{}: {} written, {} removed\n{}", holding, written,
                                changes.removals.size(), how_to_use(arguments, folder));
  return outcome;
}

Outcome check_copies(const VendorArguments& arguments, const Folder& folder, Store& store) {
  const std::vector<Diagnostic> errors = check_folder(folder, store.lock());
  const CrawlOptions options{
      .schema = arguments.common.schema, .skipped = arguments.skipped, .fetch = Fetch::never};
  Result result = Crawler(options, store).run(arguments.schemas);
  result.diagnostics.insert(result.diagnostics.begin(), errors.begin(), errors.end());
  result.status = worst(result.status, errors.empty() ? Status::ok : Status::findings);
  std::string summary;
  if (result.ok()) {
    summary = store.lock().copies.empty() ? "no copy is needed"
                                          : fmt::format("{} in {}: complete and unchanged",
                                                        count_copies(store.lock().copies.size()),
                                                        printable(folder.root().string()));
  }
  return {std::move(result), std::move(summary)};
}

Outcome run_in_folder(const VendorArguments& arguments, const fs::path& root) {
  DownloadOptions download = arguments.download;
  download.document_bytes = arguments.common.schema.limits.schema_bytes;
  Location place;
  place.file = root;
  try {
    const Folder folder(root);
    Downloader downloader(download);
    place.file = root / kLockFile;
    Store store(folder, downloader);
    place.file = root;
    return arguments.check ? check_copies(arguments, folder, store)
                           : fetch_copies(arguments, folder, store);
  } catch (const Problem& problem) {
    return {{Status::failed, {problem.at(place)}}, ""};
  } catch (const Error& error) {
    return {error.result(), ""};
  }
}

int run_vendor(const VendorArguments& arguments) {
  const fs::path root =
      arguments.into.empty() ? folder_beside(arguments.schemas.front()) : fs::path(arguments.into);
  Outcome outcome = run_in_folder(arguments, root);
  const ReportOptions& options = arguments.common.report;
  if (options.format != Format::text) {
    Report report(std::cout, options);
    report.add(root, std::move(outcome.result));
    return static_cast<int>(report.finish());
  }
  Status status = outcome.result.status;
  for (Diagnostic& diagnostic : outcome.result.diagnostics) {
    diagnostic.help = with_flags(diagnostic.help);
    std::cout << to_text(diagnostic, options.colour);
    if (options.strict && diagnostic.severity == Severity::warning) {
      status = worst(status, Status::findings);
    }
  }
  if (outcome.result.ok()) {
    std::cout << outcome.summary << '\n';
  } else if (!arguments.check) {
    std::cout << "nothing was written\n";
  }
  return static_cast<int>(status);
}

std::string refuse_url(const std::string& schema) {
  return Url::parse(schema).is_http() ? "give a local schema that imports this URL" : "";
}

void add_download_options(CLI::App& command, DownloadOptions& options) {
  command
      .add_option("--cacert", options.certificates,
                  "The certificates of the authorities to trust, in PEM")
      ->envname("SSL_CERT_FILE")
      ->type_name("FILE");
  add_number(command, "--timeout", options.seconds, "At most this many seconds for one download")
      ->check(CLI::PositiveNumber.description(""))
      ->capture_default_str()
      ->group("Limits");
  add_number(command, "--max-downloads", options.documents, "At most this many downloads")
      ->capture_default_str()
      ->group("Limits");
  add_number(command, "--max-download-bytes", options.total_bytes,
             "At most this many bytes in all downloads")
      ->capture_default_str()
      ->group("Limits");
}

}  // namespace
}  // namespace xfac::cli::vendor

namespace xfac::cli {

Action define_vendor(CLI::App& command) {
  const auto arguments = std::make_shared<vendor::VendorArguments>();
  command.add_option("schemas", arguments->schemas, "Local schemas or WSDL files")
      ->required()
      ->check(vendor::refuse_url)
      ->type_name("");
  command
      .add_option("--into", arguments->into,
                  "The folder for the copies (default xfac-vendor beside the first schema)")
      ->type_name("DIR");
  command.add_flag("--check", arguments->check,
                   "Fetch nothing, and exit with 1 if a copy is missing or changed");
  command.add_flag("--update", arguments->update, "Fetch again what the lock file already has")
      ->excludes("--check");
  add_repeatable(command, "--skip", arguments->skipped, "Leave out the URLs that start with this")
      ->type_name("URL");
  vendor::add_download_options(command, arguments->download);
  add_report_options(command, arguments->common);
  return [arguments] { return vendor::run_vendor(*arguments); };
}

}  // namespace xfac::cli
