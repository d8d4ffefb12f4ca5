#include <algorithm>
#include <deque>
#include <exception>
#include <optional>
#include <utility>
#include <vector>

#include "adapter/libxml2_entities.hpp"
#include "adapter/libxml2_tap.hpp"
#include "base/text.hpp"
#include "xfac/libxml2.hpp"
#include "xml/libxml2_versions.hpp"

namespace xfac::libxml2 {

class SaxPlug::Impl final : public internal::SaxListener {
 public:
  Impl(Validator& validator, xmlParserCtxt& context)
      : validator_(validator), context_(context), tap_(std::in_place, context, *this) {}

  Result finish() {
    if (!tap_) {
      throw UsageError("a plug is for one parse, and has finished");
    }
    tap_.reset();
    if (escaped_) {
      validator_.start_document();
      std::rethrow_exception(escaped_);
    }
    begin();
    if (has_failed() && internal::xml::is_resource_limit(context_.errNo)) {
      give_up(internal::unsupported("a document that is past the limits of your libxml2 parser"));
    } else if (has_failed()) {
      give_up({Status::findings, "not-well-formed", "libxml2 found the document not well-formed"});
    } else if (depth_ != 0 || !saw_root_ || !saw_end_ || context_.errNo == XML_ERR_USER_STOP) {
      give_up({Status::undecided, "unsupported",
               "no verdict: the parse stopped before the document's end"});
    }
    return validator_.finish();
  }

  void start_element(const internal::xml::Libxml2Tag& tag) noexcept override {
    saw_root_ = true;
    ++depth_;
    send([&] { start(converter_.convert(tag)); });
  }

  void end_element() noexcept override {
    --depth_;
    send([&] { validator_.end_element(); });
  }

  void text(std::string_view piece) noexcept override {
    send([&] { validator_.text(piece); });
  }

  void unparsed_entity(std::string_view name) noexcept override {
    send([&] { validator_.declare_unparsed_entity(name); });
  }

  void unread_dtd() noexcept override {
    send([&] { validator_.declare_unread_dtd(); });
  }

  void end_document() noexcept override { saw_end_ = true; }

  void silent_entity(std::string_view name) noexcept override {
    send([&] { throw internal::unexpanded_entity(name); });
  }

 private:
  // No exception may cross libxml2's frames, so one is kept for `finish`.
  template <typename Event>
  void send(const Event& event) noexcept {
    try {
      if (!escaped_) {
        deliver(event);
      }
    } catch (...) {
      escaped_ = std::current_exception();
    }
  }

  // After an error, libxml2 sends some events and not others.
  template <typename Event>
  void deliver(const Event& event) {
    begin();
    try {
      if (!validator_.stopped() && !has_failed()) {
        event();
      }
    } catch (const internal::Failure& failure) {
      give_up(failure);
    }
  }

  // Only at the first event is the context sure to have its input.
  void begin() {
    if (!std::exchange(started_, true)) {
      validator_.start_document(
          context_.inputNr > 0 ? std::string(internal::xml::view(context_.inputTab[0]->filename))
                               : "");
    }
  }

  // `nsWellFormed` would also count a namespace that is not strictly a URI, and a prefix that only
  // seems unbound inside an entity. The validator finds those that are.
  bool has_failed() {
    const int last = context_.errNo;
    has_failed_ = has_failed_ || context_.wellFormed == 0 ||
                  (last >= XML_NS_ERR_XML_NAMESPACE && last <= XML_NS_ERR_COLON &&
                   last != XML_NS_ERR_UNDEFINED_NAMESPACE);
    return has_failed_;
  }

  void give_up(const internal::Failure& failure) {
    validator_.abandon(failure.status, failure.diagnostic);
  }

  // The parser stands at the tag's end. A tag over several lines has no column.
  Position position() const {
    const xmlParserInput& input = *context_.inputTab[0];
    const std::string_view read(reinterpret_cast<const char*>(input.base),
                                static_cast<std::size_t>(input.cur - input.base));
    const std::string_view tag =
        read.substr(std::min(read.rfind(read.ends_with(';') ? '&' : '<'), read.size()));
    const std::int64_t lines = std::ranges::count(tag, '\n');
    const std::int64_t column =
        lines > 0 ? 0 : input.col - static_cast<std::int64_t>(internal::count_characters(tag));
    return {static_cast<std::uint64_t>(std::max<std::int64_t>(input.line - lines, 0)),
            static_cast<std::uint64_t>(std::max<std::int64_t>(column, 0))};
  }

  std::string_view decoded(std::string_view text, std::string_view sign) {
    return internal::xml::replaces_entities(context_) || text.find(sign) == std::string_view::npos
               ? text
               : copies_.emplace_back(internal::with_ampersands(text));
  }

  // Later versions of libxml2 do decode a namespace.
  std::string_view decoded_uri(std::string_view uri) { return decoded(uri, "&#38;"); }

  // From libxml2 2.13 on, a parser that builds a tree reads an entity without the namespaces around
  // its reference.
  bool are_names_resolved(const internal::xml::StartTag& tag) const {
    return context_.inputNr == 1 && is_resolved(tag.name) &&
           std::ranges::all_of(tag.attributes, is_resolved, &internal::xml::TagAttribute::name);
  }

  static bool is_resolved(const internal::xml::InternedName& name) {
    return name.prefix == nullptr || name.uri != nullptr;
  }

  // Leaves the prefixes to the validator.
  void start_as_written(const internal::xml::StartTag& tag) {
    std::vector<RawAttribute> attributes;
    for (const auto& [name, value] : tag.attributes) {
      attributes.push_back({copies_.emplace_back(as_written(name)), decoded(value, "&")});
    }
    validator_.start_tag(as_written(tag.name), attributes, position());
  }

  void start(const internal::xml::StartTag& tag) {
    using internal::xml::view;
    copies_.clear();
    attributes_.clear();
    for (const auto& [prefix, uri] : tag.declarations) {
      validator_.declare_prefix(view(prefix), decoded_uri(view(uri)));
    }
    if (!are_names_resolved(tag)) {
      start_as_written(tag);
      return;
    }
    for (const auto& [name, value] : tag.attributes) {
      attributes_.push_back({{decoded_uri(view(name.uri)), name.local}, decoded(value, "&")});
    }
    validator_.start_element({decoded_uri(view(tag.name.uri)), tag.name.local}, attributes_,
                             position());
  }

  Validator& validator_;
  xmlParserCtxt& context_;
  std::optional<internal::SaxTap> tap_;
  bool started_ = false;
  bool saw_root_ = false;
  bool saw_end_ = false;
  bool has_failed_ = false;
  std::size_t depth_ = 0;
  std::exception_ptr escaped_;
  internal::xml::TagConverter converter_;
  std::vector<Attribute> attributes_;
  std::deque<std::string> copies_;
};

SaxPlug::SaxPlug(Validator& validator, xmlParserCtxt& context)
    : impl_(std::make_unique<Impl>(validator, context)) {}

SaxPlug::~SaxPlug() = default;

Result SaxPlug::finish() {
  return impl_->finish();
}

}  // namespace xfac::libxml2
