#include "xfac/validator.hpp"

#include <algorithm>
#include <optional>

#include "api/access.hpp"
#include "validation/content_wording.hpp"
#include "validation/event_feed.hpp"
#include "validation/hints.hpp"
#include "validation/reader_feed.hpp"
#include "xml/uri.hpp"

namespace xfac {

using internal::CompiledSchema;
using internal::Engine;
using internal::xml::Input;

class Validator::Impl {
 public:
  Impl(const Schema& schema, ValidatorOptions options)
      : schema_(internal::Access::compiled(schema)),
        options_(std::move(options)),
        engine_(*schema_, options_) {}

  Result validate_file(const std::string& path) {
    start_document(path);
    // Hints take a pass of their own, and a pipe can be read only once.
    if (options_.use_hints && (path == "-" || !internal::xml::is_regular_file(path))) {
      Result result;
      std::string bytes;
      const bool read =
          attempt(result, [&] { bytes = Input::open(path).rest(schema_->options().limits); });
      return read ? validate(bytes, path) : result;
    }
    return validate_whole([&] { return Input::open(path); });
  }

  Result validate(std::string_view bytes, const std::string& name) {
    start_document(name);
    return validate_whole([&] { return Input::of(bytes); });
  }

  void start_document(const std::string& name) {
    name_ = name;
    chunks_.reset();
    events_.reset();
    held_.reset();
    stopped_ = false;
  }

  bool feed(std::string_view bytes, bool last) {
    if (events_) {
      throw UsageError("one document cannot come in both chunks and events");
    }
    if (!chunks_) {
      chunks_.emplace(engine_, name_);
      held_ = options_.use_hints ? std::optional<std::string>("") : std::nullopt;
    }
    return proceed([&] {
      if (!held_) {
        chunks_->reader().feed(bytes, last);
        return;
      }
      *held_ += bytes;
      internal::enforce(schema_->options().limits, &Limits::value_bytes, held_->size());
    });
  }

  Result finish() {
    if (events_ && !stopped_) {
      events_->finish();
    } else if (!events_) {
      feed({}, true);
    }
    if (held_ && !stopped_) {
      const std::string bytes = std::move(*held_);
      Result result = validate(bytes, std::string(name_));
      start_document({});
      return result;
    }
    start_document({});
    return std::move(engine_.context().reporter.result());
  }

  internal::EventFeed& events() {
    if (!events_) [[unlikely]] {
      if (chunks_) {
        throw UsageError("one document cannot come in both chunks and events");
      }
      events_.emplace(engine_, name_);
    }
    return *events_;
  }

  // Sends one event, unless validation has stopped.
  template <typename Send>
  bool event(const Send& send) {
    internal::EventFeed& feed = events();
    return proceed([&] { send(feed); });
  }

  // The engine, in a state to be asked about the document of events.
  Engine& questioned() {
    events();
    if (stopped_) {
      throw UsageError("validation has stopped, so nothing is known about this place");
    }
    return engine_;
  }

  Engine& engine() { return engine_; }
  std::vector<RawAttribute>& raw_attributes() { return raw_attributes_; }

 private:
  // Runs `job`. False if that ended validation, and `result` says why.
  template <typename Job>
  bool attempt(Result& result, const Job& job) {
    try {
      job();
      return true;
    } catch (internal::Failure& failure) {
      if (events_) {
        failure.locate(events_->locate(engine_.context().stack.depth()));
      }
      failure.add_to(result);
      if (options_.on_diagnostic) {
        options_.on_diagnostic(result.diagnostics.back());
      }
      return false;
    } catch (const internal::Stopped&) {
      return false;
    }
  }

  template <typename Job>
  bool proceed(const Job& job) {
    stopped_ = stopped_ || !attempt(engine_.context().reporter.result(), job);
    return !stopped_;
  }

  template <typename Open>
  Result validate_whole(const Open& open) {
    Result result;
    std::shared_ptr<const CompiledSchema> schema = options_.use_hints ? nullptr : schema_;
    if (options_.use_hints) {
      attempt(result, [&] {
        hinted_ = hinted_ ? std::move(hinted_) : std::make_unique<internal::HintedSchemas>(schema_);
        schema = hinted_->schema_for(name_, open(), result);
      });
    }
    if (schema) {
      std::optional<Engine> own;
      Engine& engine = schema == schema_ ? engine_ : own.emplace(*schema, options_);
      internal::ReaderFeed feed(engine, name_);
      Result& found = engine.context().reporter.result();
      attempt(found, [&] { feed.reader().parse(open().reporting_to(options_.on_progress)); });
      internal::merge(result, found);
    }
    name_.clear();
    return result;
  }

  std::shared_ptr<const CompiledSchema> schema_;
  ValidatorOptions options_;
  Engine engine_;
  std::unique_ptr<internal::HintedSchemas> hinted_;
  std::string name_;
  std::optional<internal::ReaderFeed> chunks_;
  std::optional<std::string> held_;  // The chunks so far, where hints need two passes.
  std::optional<internal::EventFeed> events_;
  std::vector<RawAttribute> raw_attributes_;
  bool stopped_ = false;
};

Validator::Validator(const Schema& schema, ValidatorOptions options)
    : impl_(std::make_unique<Impl>(schema, std::move(options))) {}

Validator::~Validator() = default;
Validator::Validator(Validator&& other) noexcept = default;
Validator& Validator::operator=(Validator&& other) noexcept = default;

Result Validator::validate_file(const std::string& path) {
  return impl_->validate_file(path);
}

Result Validator::validate(std::string_view bytes, const std::string& name) {
  return impl_->validate(bytes, name);
}

void Validator::start_document(const std::string& name) {
  impl_->start_document(name);
}

bool Validator::feed(std::string_view bytes) {
  return impl_->feed(bytes, false);
}

Result Validator::finish() {
  return impl_->finish();
}

void Validator::declare_prefix(std::string_view prefix, std::string_view uri) {
  impl_->event([&](internal::EventFeed&) { impl_->engine().declare_prefix(prefix, uri); });
}

void Validator::declare_unparsed_entity(std::string_view name) {
  impl_->event(
      [&](internal::EventFeed&) { impl_->engine().context().references.declare_entity(name); });
}

bool Validator::start_element(ExpandedName name, std::span<const Attribute> attributes,
                              Position position) {
  return impl_->event(
      [&](internal::EventFeed& feed) { feed.start_element(name, attributes, position); });
}

bool Validator::start_tag(std::string_view name, std::span<const RawAttribute> attributes,
                          Position position) {
  return impl_->event(
      [&](internal::EventFeed& feed) { feed.start_tag(name, attributes, position); });
}

bool Validator::start_tag(std::string_view name, const char* const* attributes, Position position) {
  std::vector<RawAttribute>& pairs = impl_->raw_attributes();
  pairs.clear();
  for (; attributes != nullptr && attributes[0] != nullptr; attributes += 2) {
    if (attributes[1] == nullptr) {
      throw UsageError("an attribute has a name but no value");
    }
    pairs.push_back({attributes[0], attributes[1]});
  }
  return start_tag(name, pairs, position);
}

bool Validator::text(std::string_view piece) {
  return impl_->event([&](internal::EventFeed& feed) { feed.text(piece); });
}

bool Validator::end_element() {
  return impl_->event([](internal::EventFeed& feed) { feed.end_element(); });
}

void Validator::abandon(Status status, Diagnostic reason) {
  if (status == Status::ok) {
    throw UsageError("a document that is abandoned cannot be valid");
  }
  internal::Failure failure(status, "", "");
  failure.diagnostic = std::move(reason);
  impl_->event([&](internal::EventFeed&) { throw internal::Failure(failure); });
}

const Limits& Validator::limits() const {
  return impl_->engine().context().limits;
}

ElementInfo Validator::current_element() const {
  impl_->questioned();
  return impl_->events().current_element();
}

std::vector<ExpandedName> Validator::expected_children() const {
  const internal::Context& context = impl_->questioned().context();
  std::vector<ExpandedName> names;
  if (context.stack.depth() > 0 || !context.stack.top_has_children()) {
    for (const internal::Name name :
         internal::expected_names(context.stack.top(), context.schema)) {
      names.push_back({name.uri, name.local});
    }
  }
  return names;
}

bool Validator::may_end() const {
  const internal::Stack& stack = impl_->questioned().context().stack;
  if (stack.depth() == 0) {
    return stack.top_has_children();
  }
  return stack.top().children > internal::ChildRule::recovering || stack.top().run.accepts();
}

}  // namespace xfac
