#include "xfac/validator.hpp"

#include <algorithm>
#include <optional>

#include "api/access.hpp"
#include "validation/content_wording.hpp"
#include "validation/event_feed.hpp"
#include "validation/hints.hpp"
#include "validation/reader_feed.hpp"
#include "validation/root_choice.hpp"
#include "xfac/report.hpp"
#include "xml/interruption.hpp"
#include "xml/root_tag.hpp"
#include "xml/uri.hpp"

namespace xfac {

using internal::CompiledSchema;
using internal::Engine;
using internal::xml::Input;
using internal::xml::stop_if_asked;

namespace {

constexpr const char* kMixedInput = "one document cannot come in both chunks and events";
constexpr std::uint32_t kElementsBetweenPolls = 2'048;  // Of `should_stop`.

// Marks a call to the validator, during which a callback would find its state half made.
class Call {
 public:
  explicit Call(bool& busy) : busy_(busy) {
    if (busy) [[unlikely]] {
      throw UsageError("a validator cannot be used from inside one of its own callbacks");
    }
    busy = true;
  }
  ~Call() { busy_ = false; }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

 private:
  bool& busy_;
};

}  // namespace

class Validator::Impl {
 public:
  Impl(const Schema& schema, ValidatorOptions options)
      : schema_(internal::Access::compiled(schema)),
        options_(std::move(options)),
        engine_(*schema_, options_) {
    if (!options_.type.empty() && !options_.use_hints) {
      engine_.context().root_type = internal::throwing_error(
          [this] { return &internal::type_called(options_.type, schema_->components()); });
    }
  }

  bool recognizes(const std::string& path) const {
    const auto root = internal::xml::is_regular_file(path)
                          ? internal::xml::read_root_tag(
                                {path, std::nullopt}, limits(),
                                internal::xml::reader_options(schema_->options(), options_))
                          : std::nullopt;
    if (!root || !options_.root.empty()) {
      return root && internal::matches_name(options_.root, root->name());
    }
    if (!options_.select.empty() &&
        (root->local == "Envelope" || internal::matches_name(options_.select, root->name()))) {
      return true;  // SOAP's, in any version.
    }
    const bool has_hint = !root->models.empty() ||
                          root->find({internal::kXsiNamespace, "schemaLocation"}) ||
                          root->find({internal::kXsiNamespace, "noNamespaceSchemaLocation"});
    return schema_->components().find_element(root->name()) != nullptr ||
           (schema_->sources().empty() && options_.use_hints && has_hint &&
            root->uri != internal::kXsdNamespace);
  }

  Result validate_file(const std::string& path) {
    const Call call(busy_);
    forget_document();
    // Hints take a pass of their own, and a pipe can be read only once.
    if (options_.use_hints && (path == "-" || !internal::xml::is_regular_file(path))) {
      Result result;
      std::string bytes;
      const bool read =
          attempt(result, [&] { bytes = interruptible(Input::open(path)).rest(limits()); });
      return read ? validate_whole(path, [&] { return Input::of(bytes); }) : result;
    }
    return validate_whole(path, [&] { return Input::open(path); });
  }

  Result validate(std::string_view bytes, const std::string& name) {
    const Call call(busy_);
    forget_document();
    return validate_whole(name, [&] { return Input::of(bytes); });
  }

  void start_document(const std::string& name) {
    const Call call(busy_);
    forget_document();
    name_ = name;
  }

  bool feed(std::string_view bytes) {
    const Call call(busy_);
    return proceed([&] {
      for (; options_.should_stop && bytes.size() > Input::kBlockSize;
           bytes.remove_prefix(Input::kBlockSize)) {
        take_chunk(bytes.substr(0, Input::kBlockSize), false);
        stop_if_asked(options_);
      }
      take_chunk(bytes, false);
      stop_if_asked(options_);
    });
  }

  Result finish() {
    const Call call(busy_);
    try {
      proceed([&] { events_ ? events_->finish() : take_chunk({}, true); });
    } catch (...) {
      forget_document();
      throw;
    }
    const std::string name = name_;
    const std::optional<std::string> held = stopped_ ? std::nullopt : std::move(held_);
    forget_document();
    return held ? validate_whole(name, [&] { return Input::of(*held); }) : std::move(result());
  }

  // Sends one event, unless validation has stopped.
  template <typename Send>
  bool event(const Send& send) {
    const Call call(busy_);
    return proceed([&] { send(events()); });
  }

  bool end_element() {
    return event([this](internal::EventFeed& feed) {
      feed.end_element();
      if (++ended_ % kElementsBetweenPolls == 0) [[unlikely]] {
        stop_if_asked(options_);
      }
    });
  }

  void abandon(const internal::Failure& failure) {
    const Call call(busy_);
    if (!chunks_) {
      events();
    }
    stopped_ = true;
    attempt(result(), [&] { throw internal::Failure(failure); });
  }

  // The document of events, to be asked about; null once validation has stopped.
  internal::EventFeed* questioned() {
    const Call call(busy_);
    return stopped_ ? nullptr : &events();
  }

  bool stopped() const { return stopped_; }
  const Limits& limits() const { return schema_->options().limits; }
  Engine& engine() { return engine_; }
  std::vector<RawAttribute>& raw_attributes() { return raw_attributes_; }

 private:
  Result& result() { return engine_.context().reporter.result(); }

  void forget_document() {
    name_.clear();
    chunks_.reset();
    events_.reset();
    held_.reset();
    stopped_ = false;
  }

  internal::EventFeed& events() {
    if (!events_) [[unlikely]] {
      if (chunks_) {
        throw UsageError(kMixedInput);
      }
      events_.emplace(engine_, name_);
    }
    return *events_;
  }

  void take_chunk(std::string_view bytes, bool last) {
    if (events_ && events_->saw_root()) {
      throw UsageError(kMixedInput);
    }
    if (!chunks_) {
      events_.reset();
      chunks_.emplace(engine_, name_);
      held_ = options_.use_hints ? std::optional<std::string>("") : std::nullopt;
    }
    if (held_) {
      internal::enforce(limits(), &Limits::value_bytes, held_->append(bytes).size());
    } else {
      chunks_->reader().feed(bytes, last);
    }
  }

  Input interruptible(Input input) const {
    return std::move(input).reporting_to([this](std::size_t) { stop_if_asked(options_); });
  }

  // The pass that validates is the one whose progress is told.
  Input with_progress(Input input) const {
    return std::move(input).reporting_to([this](std::size_t size) {
      if (options_.on_progress) {
        options_.on_progress(size);
      }
      stop_if_asked(options_);
    });
  }

  void record(internal::Failure& failure, Result& result) {
    if (events_) {
      failure.locate(events_->locate(engine_.context().stack.depth()));
    }
    drop_superseded(result.diagnostics, failure.diagnostic);
    result.status = worst(result.status, failure.status);
    if (options_.keep_diagnostics) {
      result.diagnostics.push_back(failure.diagnostic);
    }
    if (options_.on_diagnostic) {
      options_.on_diagnostic(failure.diagnostic);
    }
  }

  // Runs `job`. False if that ended validation, and `result` says why.
  template <typename Job>
  bool attempt(Result& result, const Job& job) {
    try {
      job();
      return true;
    } catch (internal::Failure& failure) {
      record(failure, result);
    } catch (const internal::xml::Interrupted&) {
      internal::Failure failure(Status::undecided, "abandoned",
                                "no verdict: validation was asked to stop before the end");
      record(failure, result);
    } catch (const internal::Stopped&) {
      // The last diagnostic is the reason.
    }
    return false;
  }

  // Runs `job` on the document of chunks or events, unless validation has stopped.
  template <typename Job>
  bool proceed(const Job& job) {
    try {
      stopped_ = stopped_ || !attempt(result(), job);
    } catch (...) {  // The engine may be in the middle of an element.
      stopped_ = true;
      internal::Failure(Status::failed, "misuse", "an exception has ended the validation")
          .add_to(result());
      throw;
    }
    return !stopped_;
  }

  std::shared_ptr<const CompiledSchema> follow_hints(const std::string& name, Input input,
                                                     Result& result) {
    hinted_ = hinted_ ? std::move(hinted_) : std::make_unique<internal::HintedSchemas>(schema_);
    hints_ = internal::scan_for_hints(name, interruptible(std::move(input)), schema_->options(),
                                      options_);
    auto schema = hinted_->schema_for(hints_, result);
    if (options_.on_diagnostic &&
        !std::ranges::all_of(result.diagnostics, std::ref(options_.on_diagnostic))) {
      result.status = worst(result.status, Status::undecided);
      schema = nullptr;
    }
    if (!options_.keep_diagnostics) {
      result.diagnostics.clear();
    }
    return schema;
  }

  template <typename Open>
  Result validate_whole(const std::string& name, const Open& open) {
    Result result;
    std::shared_ptr<const CompiledSchema> schema = options_.use_hints ? nullptr : schema_;
    if (options_.use_hints) {
      attempt(result, [&] { schema = follow_hints(name, open(), result); });
    }
    if (schema) {
      std::optional<Engine> own;
      Engine& engine = schema == schema_ ? engine_ : own.emplace(*schema, options_);
      internal::ReaderFeed feed(engine, name);
      if (hinted_) {
        engine.context().unread_hints = hinted_->unread();
      }
      Result& found = engine.context().reporter.result();
      attempt(found, [&] { feed.reader().parse(with_progress(open())); });
      internal::merge(result, found);
    }
    return result;
  }

  std::shared_ptr<const CompiledSchema> schema_;
  ValidatorOptions options_;
  Engine engine_;
  std::unique_ptr<internal::HintedSchemas> hinted_;
  internal::DocumentHints hints_;  // Of the last document.
  std::string name_;
  std::optional<internal::ReaderFeed> chunks_;
  std::optional<std::string> held_;  // The chunks so far, where hints need two passes.
  std::optional<internal::EventFeed> events_;
  std::vector<RawAttribute> raw_attributes_;
  std::uint32_t ended_ = 0;  // Counts end events.
  bool stopped_ = false;
  bool busy_ = false;
};

const internal::EventFeed* internal::Access::events(Validator& validator) {
  return validator.impl_->questioned();
}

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

bool Validator::recognizes(const std::string& path) const {
  return impl_->recognizes(path);
}

void Validator::start_document(const std::string& name) {
  impl_->start_document(name);
}

bool Validator::feed(std::string_view bytes) {
  return impl_->feed(bytes);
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

void Validator::declare_unread_dtd() {
  impl_->event([&](internal::EventFeed&) {
    impl_->engine().context().references.note_unread_declarations();
  });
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
  return impl_->event([&](internal::EventFeed& feed) {
    std::vector<RawAttribute>& pairs = impl_->raw_attributes();
    pairs.clear();
    for (; attributes != nullptr && attributes[0] != nullptr; attributes += 2) {
      if (attributes[1] == nullptr) {
        throw UsageError("an attribute has a name but no value");
      }
      pairs.push_back({attributes[0], attributes[1]});
    }
    feed.start_tag(name, pairs, position);
  });
}

bool Validator::text(std::string_view piece) {
  return impl_->event([&](internal::EventFeed& feed) { feed.text(piece); });
}

bool Validator::end_element() {
  return impl_->end_element();
}

void Validator::abandon(Status status, Diagnostic reason) {
  if (status == Status::ok) {
    throw UsageError("a document that is abandoned cannot be valid");
  }
  internal::Failure failure(status, "abandoned", "");
  failure.diagnostic = std::move(reason);
  impl_->abandon(failure);
}

bool Validator::stopped() const {
  return impl_->stopped();
}

const Limits& Validator::limits() const {
  return impl_->limits();
}

ElementInfo Validator::current_element() const {
  const internal::EventFeed* feed = impl_->questioned();
  return feed != nullptr ? feed->current_element() : ElementInfo();
}

std::vector<ExpandedName> Validator::expected_children() const {
  const internal::Context& context = impl_->engine().context();
  std::vector<ExpandedName> names;
  if (impl_->questioned() != nullptr &&
      (context.stack.depth() > 0 || !context.stack.top_has_children())) {
    for (const internal::Name name :
         internal::expected_names(context.stack.top(), context.schema)) {
      names.push_back({name.uri, name.local});
    }
  }
  return names;
}

bool Validator::may_end() const {
  if (impl_->questioned() == nullptr) {
    return false;
  }
  const internal::Stack& stack = impl_->engine().context().stack;
  if (stack.depth() == 0) {
    return stack.top_has_children();
  }
  return !internal::runs_automaton(stack.top().children) || stack.top().run.accepts();
}

}  // namespace xfac
