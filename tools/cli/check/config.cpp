// Each key is a row of one table, which says where it may stand and what it sets. A mistake ends
// the reading of its own value only, so that one run shows them all.
#include "config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <sstream>
#include <utility>

#include "findings.hpp"
#include "mistake.hpp"
#include "paths.hpp"
#include "stored_file.hpp"

// toml++ 3.3 asserts that a key starts well, or with NDEBUG assumes it. Otherwise it has an error.
#undef NDEBUG
#define TOML_ASSERT(condition) static_cast<void>(0)
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace xfac::cli::check {
namespace {

constexpr std::int64_t kConfigVersion = 1;

// The places where a key may stand, as bits.
constexpr unsigned kTop = 1;
constexpr unsigned kLint = 2;
constexpr unsigned kValidate = 4;
constexpr unsigned kDiff = 8;
constexpr unsigned kAnywhere = kTop | kLint | kValidate | kDiff;

std::string name_of_place(unsigned place) {
  return (place & kTop) != 0        ? "at the top of the file"
         : (place & kLint) != 0     ? "under [lint]"
         : (place & kValidate) != 0 ? "under [[validate]]"
                                    : "under [diff]";
}

// The mistakes in one text, each with its line.
class Mistakes {
 public:
  explicit Mistakes(const std::string& text) {
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) {
      lines_.push_back(line.substr(0, line.find('\r')));
    }
  }

  void add(const toml::source_region& place, const Mistake& mistake) {
    add_failure(result_, "config", kConfigFile, mistake.what());
    Diagnostic& error = result_.diagnostics.back();
    error.help = mistake.help();
    Location& location = error.location;
    location.line = place.begin.line;
    location.column = place.begin.column;
    if (location.line > 0 && location.line <= lines_.size()) {
      location.excerpt = lines_[location.line - 1];
      location.caret = byte_of_column(location.excerpt, location.column);
    }
  }

  template <typename Step>
  void attempt(const toml::source_region& place, const Step& step) {
    try {
      step();
    } catch (const Mistake& mistake) {
      add(place, mistake);
    }
  }

  std::size_t count() const { return result_.diagnostics.size(); }

  void throw_if_any() {
    if (count() > 0) {
      std::ranges::stable_sort(result_.diagnostics, {},
                               [](const Diagnostic& error) { return error.location.line; });
      throw Error(result_);
    }
  }

 private:
  static std::size_t byte_of_column(const std::string& line, std::uint64_t column) {
    const auto is_at_column = [&](unsigned char byte) {
      return (byte & 0xC0U) != 0x80 && --column == 0;
    };
    return static_cast<std::size_t>(std::ranges::find_if(line, is_at_column) - line.begin());
  }

  std::vector<std::string> lines_;
  Result result_;
};

// The value of one key. Asking for the wrong type throws `Mistake`.
class Value {
 public:
  Value(std::string_view key, const toml::node& node, Mistakes& mistakes)
      : key_(key), node_(node), mistakes_(mistakes) {}

  bool is_table() const { return node_.is_table(); }

  bool flag() const {
    require(node_.is_boolean(), "true or false", "true");
    return node_.as_boolean()->get();
  }

  std::uint64_t count() const {
    require(node_.is_integer() && node_.as_integer()->get() >= 0, "a count", "100");
    return static_cast<std::uint64_t>(node_.as_integer()->get());
  }

  std::string text() const {
    require(node_.is_string() && !node_.as_string()->get().empty(), "text in quotes", "\"...\"");
    return node_.as_string()->get();
  }

  // The index of the value among `words`.
  std::size_t choice(const std::vector<std::string>& words) const {
    const std::string word = node_.value_or(std::string());
    const auto found = std::ranges::find(words, word);
    if (found == words.end()) {
      throw Mistake(fmt::format(R"('{}' must be one of "{}")", key_, fmt::join(words, R"(", ")")),
                    suggestion(word, words, "write one of these, with its quotes"));
    }
    return static_cast<std::size_t>(found - words.begin());
  }

  // Calls `take` with each text of a list. One text alone counts as a list.
  template <typename Take>
  void each(const Take& take) const {
    if (node_.is_string()) {
      take(text());
      return;
    }
    require(node_.is_array(), "a list of texts", R"(["..."])");
    for (const toml::node& item : *node_.as_array()) {
      mistakes_.attempt(item.source(), [&] { take(Value(key_, item, mistakes_).text()); });
    }
  }

  // Appends the texts of a list to `list`, if `check` doesn't throw.
  template <typename Check>
  void append_to(std::vector<std::string>& list, const Check& check) const {
    each([&](const std::string& item) {
      check(item);
      list.push_back(item);
    });
  }

  // Calls `take` with each key and value of a table.
  template <typename Take>
  void each_pair(std::string_view example, const Take& take) const {
    require(is_table(), "a table", example);
    for (const auto& pair : *node_.as_table()) {
      mistakes_.attempt(pair.first.source(), [&] {
        take(std::string(pair.first.str()), Value(key_, pair.second, mistakes_));
      });
    }
  }

 private:
  void require(bool holds, std::string_view kind, std::string_view example) const {
    if (!holds) {
      throw Mistake(fmt::format("'{}' takes {}", key_, kind),
                    fmt::format("write it like this: {} = {}", key_, example));
    }
  }

  std::string_view key_;
  const toml::node& node_;
  Mistakes& mistakes_;
};

const Rule& rule_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Rule& rule : rules()) {
    if (rule.name == name) {
      return rule;
    }
    names.emplace_back(rule.name);
  }
  throw Mistake(fmt::format("'{}' is not a rule", name),
                suggestion(name, names, "`xfac rules` lists them"));
}

void require_optional_rule(const std::string& name) {
  if (rule_named(name).severity == Severity::error && name != "cos-nonambig") {
    throw Mistake(fmt::format("'{}' is always an error", name),
                  "'ignore' drops its findings in some files, and the baseline accepts today's");
  }
}

void require_ignorable_rule(const std::string& name) {
  if (withholds_verdict(rule_named(name).name)) {
    throw Mistake(
        fmt::format("'{}' cannot be ignored, since it means that there is no verdict", name),
        "leave the files out with 'exclude'");
  }
}

void require_filter(const std::string& glob) {
  require_well_formed(glob);
  if (glob.starts_with('/')) {
    throw Mistake(fmt::format("the glob '{}' is absolute", glob),
                  fmt::format("did you mean '.{}'?", glob));
  }
}

// A table's own come before those that it inherits.
void prepend_paths(std::vector<std::string>& paths, const Value& value) {
  std::vector<std::string> own;
  value.append_to(own, require_existing);
  paths.insert(paths.begin(), own.begin(), own.end());
}

void set_catalogs(Job& job, const Value& value) {
  prepend_paths(job.schema.catalogs, value);
}

void set_schema_paths(Job& job, const Value& value) {
  prepend_paths(job.schema.schema_paths, value);
}

void set_xsd_version(Job& job, const Value& value) {
  const std::size_t index = value.choice({"auto", "1.0", "1.1"});
  job.schema.detect_version = index == 0;
  job.schema.version = index == 2 ? XsdVersion::v1_1 : XsdVersion::v1_0;
}

void set_direction(Job& job, const Value& value) {
  constexpr std::array kDirections{Direction::backward, Direction::forward, Direction::both};
  job.diff.direction = kDirections.at(value.choice({"backward", "forward", "both"}));
}

void set_ignored(Job& job, const Value& value) {
  value.each_pair(R"({ "third-party/**" = ["cos-nonambig"] })",
                  [&](const std::string& glob, const Value& names) {
                    require_filter(glob);
                    require_no_misspelt_folder(glob);
                    job.ignored.push_back({glob, {}});
                    names.append_to(job.ignored.back().rules, require_ignorable_rule);
                  });
}

void set_namespaces(Job& job, const Value& value) {
  const auto map = [&](const std::string& from, const std::string& to) {
    if (from.empty() || to.empty()) {
      throw Mistake("'map-namespace' needs an old and a new namespace",
                    R"(write it like this: map-namespace = { "urn:v1" = "urn:v2" })");
    }
    job.diff.namespaces[from] = to;
  };
  if (value.is_table()) {
    value.each_pair("", [&](const std::string& from, const Value& to) { map(from, to.text()); });
    return;
  }
  value.each([&](const std::string& pair) {
    const std::size_t sign = pair.find('=');
    map(pair.substr(0, sign), sign == std::string::npos ? "" : pair.substr(sign + 1));
  });
}

struct Key {
  std::string name;
  unsigned places;
  std::function<void(Job&, const Value&)> set;  // Null for those that `ConfigReader` reads itself.
};

std::vector<Key> all_keys() {
  using V = const Value&;
  std::vector<Key> keys = {
      {"version", kTop, nullptr},
      {"strict", kTop, nullptr},
      {"lint", kTop, nullptr},
      {"validate", kTop, nullptr},
      {"diff", kTop, nullptr},
      {"paths", kLint, nullptr},
      {"schemas", kValidate | kDiff, nullptr},
      {"documents", kValidate, nullptr},
      {"exclude", kAnywhere, [](Job& j, V v) { v.append_to(j.exclude, require_filter); }},
      {"include", kAnywhere, [](Job& j, V v) { v.append_to(j.include, require_filter); }},
      {"ignore", kAnywhere, set_ignored},
      {"xsd-version", kAnywhere, set_xsd_version},
      {"catalogs", kAnywhere, set_catalogs},
      {"catalog", kAnywhere, set_catalogs},
      {"schema-path", kAnywhere, set_schema_paths},
      {"schema-paths", kAnywhere, set_schema_paths},
      {"no-schema-search", kAnywhere, [](Job& j, V v) { j.schema.search_schemas = !v.flag(); }},
      {"lenient", kAnywhere, [](Job& j, V v) { j.schema.lenient = v.flag(); }},
      {"allow-ambiguous", kAnywhere, [](Job& j, V v) { j.schema.allow_ambiguous = v.flag(); }},
      {"together", kTop | kLint, [](Job& j, V v) { j.lint.together = v.flag(); }},
      {"pedantic", kTop | kLint, [](Job& j, V v) { j.lint.pedantic = v.flag(); }},
      {"disable", kTop | kLint,
       [](Job& j, V v) { v.append_to(j.lint.disabled, require_optional_rule); }},
      {"deny", kTop | kLint, [](Job& j, V v) { v.append_to(j.lint.denied, rule_named); }},
      {"root", kTop | kValidate, [](Job& j, V v) { j.validator.root = v.text(); }},
      {"type", kTop | kValidate, [](Job& j, V v) { j.validator.type = v.text(); }},
      {"select", kTop | kValidate, [](Job& j, V v) { j.validator.select = v.text(); }},
      {"use-hints", kTop | kValidate, [](Job& j, V v) { j.validator.use_hints = v.flag(); }},
      {"load-dtd", kTop | kValidate, [](Job& j, V v) { j.validator.load_dtd = v.flag(); }},
      {"xinclude", kTop | kValidate, [](Job& j, V v) { j.validator.xinclude = v.flag(); }},
      {"parser", kTop | kValidate,
       [](Job& j, V v) {
         j.validator.parser =
             v.choice({"auto", "libxml2"}) == 0 ? XmlParser::automatic : XmlParser::libxml2;
       }},
      {"max-errors", kTop | kValidate, [](Job& j, V v) { j.validator.max_errors = v.count(); }},
      {"jobs", kTop | kValidate, [](Job& j, V v) { j.threads = v.count(); }},
      {"against", kTop | kDiff, [](Job& j, V v) { j.revision = v.text(); }},
      {"direction", kTop | kDiff, set_direction},
      {"map-namespace", kTop | kDiff, set_namespaces},
      {"changes", kTop | kDiff, [](Job& j, V v) { j.diff.changes = v.flag(); }},
  };
  for (const LimitInfo& limit : all_limits()) {
    keys.push_back({std::string(limit.flag.substr(2)), kAnywhere,
                    [field = limit.field](Job& j, V v) { j.schema.limits.*field = v.count(); }});
  }
  return keys;
}

class ConfigReader {
 public:
  ConfigReader(const std::string& text, const std::set<std::string>& overridden)
      : mistakes_(text), overridden_(overridden) {
    try {
      top_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
      mistakes_.add(error.source(), {fmt::format("this is not TOML: {}", error.description()),
                                     R"(a line has the form key = "text", or key = ["a", "b"])"});
    }
    with_value(top_, "version", check_version);
    mistakes_.throw_if_any();  // The rest of a later version would only give more errors.
  }

  Config read(Job defaults) {
    Config config;
    with_value(top_, "strict", [&](const Value& value) { config.strict = value.flag(); });
    read_options(top_, kTop, defaults);
    config.validate = read_jobs("validate", kValidate, defaults);
    defaults.include.clear();  // At the top, it is for documents.
    config.lint = read_jobs("lint", kLint, defaults);
    config.diff = read_jobs("diff", kDiff, defaults);
    if (mistakes_.count() + config.lint.size() + config.validate.size() + config.diff.size() == 0) {
      mistakes_.add({}, {"there is nothing to check", "add a [lint] or a [[validate]] table"});
    }
    mistakes_.throw_if_any();
    return config;
  }

 private:
  static void check_version(const Value& value) {
    if (value.count() != kConfigVersion) {
      throw Mistake(fmt::format("this file has version {}, but this xfac reads only version {}",
                                value.count(), kConfigVersion),
                    value.count() == 0 ? "write version = 1"
                                       : "it is written for a later release: upgrade xfac");
    }
  }

  template <typename Take>
  void with_value(const toml::table& table, std::string_view key, const Take& take) {
    if (const toml::node* node = table.get(key)) {
      mistakes_.attempt(node->source(), [&] { take(Value(key, *node, mistakes_)); });
    }
  }

  Mistake unknown_key(const std::string& name, unsigned place) const {
    std::vector<std::string> names;
    for (const Key& key : keys_) {
      if ((key.places & place) != 0) {
        names.push_back(key.name);
      }
    }
    std::string help = "docs/check.md lists the keys";
    if (const auto key = std::ranges::find(keys_, name, &Key::name); key != keys_.end()) {
      help = name == "schemas" && place == kLint ? "did you mean 'paths'?"
             : name == "paths" && place != kTop
                 ? fmt::format("did you mean '{}'?", place == kDiff ? "schemas" : "documents")
                 : "it belongs " + name_of_place(key->places);
    } else if (name == "format" || name == "color" || name == "write-baseline") {
      help = fmt::format("it is for one run: give --{} on the command line", name);
    } else {
      help = suggestion(name, names, help);
    }
    return {fmt::format("there is no key '{}' {}", name, name_of_place(place)), help};
  }

  void read_options(const toml::table& table, unsigned place, Job& job) {
    for (const auto& pair : table) {
      const std::string name(pair.first.str());
      const auto key = std::ranges::find(keys_, name, &Key::name);
      if (key == keys_.end() || (key->places & place) == 0) {
        mistakes_.add(pair.first.source(), unknown_key(name, place));
      } else if (key->set) {
        Job unused;
        with_value(table, name, [&](const Value& value) {
          key->set(overridden_.contains(name) ? unused : job, value);
        });
      }
    }
  }

  // The files that the list `key` stands for, each once.
  std::vector<std::string> read_files(const toml::table& table, std::string_view key,
                                      const FileFilter& filter) {
    std::vector<std::string> files;
    std::set<std::string> seen;
    with_value(table, key, [&](const Value& value) {
      value.each([&](const std::string& entry) {
        std::ranges::copy_if(files_for(entry, filter), std::back_inserter(files),
                             [&](const std::string& file) { return seen.insert(file).second; });
      });
    });
    return files;
  }

  Job read_job(const toml::table& table, unsigned place, Job job) {
    const std::size_t earlier_mistakes = mistakes_.count();
    read_options(table, place, job);
    if (!job.schema.search_schemas) {
      job.schema.schema_paths.clear();
    }
    FileFilter filter{.endings = {".xsd"}, .exclude = job.exclude};
    if (place == kValidate) {
      job.schemas = read_files(table, "schemas", filter);
      filter.endings = {".xml", ".xml.gz"};
    }
    filter.include = job.include;
    const std::string key = place == kLint ? "paths" : place == kDiff ? "schemas" : "documents";
    std::vector<std::string>& files = place == kValidate ? job.documents : job.schemas;
    files = read_files(table, key, filter);
    // A misspelt key has its error already.
    if (files.empty() && mistakes_.count() == earlier_mistakes) {
      mistakes_.attempt(table.source(), [&] {
        if (place != kLint || table.contains(key)) {
          throw Mistake(fmt::format("this table has no {}", key),
                        fmt::format(R"(name files, folders or globs: {} = ["..."])", key));
        }
        files = files_for(".", filter);
      });
    }
    return job;
  }

  std::vector<Job> read_jobs(std::string_view name, unsigned place, const Job& defaults) {
    std::vector<Job> jobs;
    const toml::node* node = top_.get(name);
    if (node == nullptr) {
      return jobs;
    }
    if (node->is_table()) {
      jobs.push_back(read_job(*node->as_table(), place, defaults));
    } else if (node->is_array_of_tables()) {
      for (const toml::node& table : *node->as_array()) {
        jobs.push_back(read_job(*table.as_table(), place, defaults));
      }
    } else {
      mistakes_.add(node->source(), {fmt::format("'{}' must be a table", name),
                                     fmt::format("write [{}] on a line of its own", name)});
    }
    return jobs;
  }

  Mistakes mistakes_;
  const std::set<std::string>& overridden_;
  std::vector<Key> keys_ = all_keys();
  toml::table top_;
};

// Every job that reads a schema meets its warnings, so what lint is spared, they are too.
void share_silenced_rules(Config& config) {
  for (const Job& lint : config.lint) {
    for (std::vector<Job>* jobs : {&config.validate, &config.diff}) {
      for (Job& job : *jobs) {
        job.ignored.insert(job.ignored.end(), lint.ignored.begin(), lint.ignored.end());
        job.lint.disabled.insert(job.lint.disabled.end(), lint.lint.disabled.begin(),
                                 lint.lint.disabled.end());
      }
    }
  }
}

}  // namespace

Config read_config(const Job& start, const std::set<std::string>& overridden) {
  Config config = ConfigReader(read_stored_file(kConfigFile), overridden).read(start);
  share_silenced_rules(config);
  return config;
}

}  // namespace xfac::cli::check
