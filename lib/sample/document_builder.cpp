#include "sample/document_builder.hpp"

#include <algorithm>

#include "sample/identity/repair.hpp"
#include "validation/reader_feed.hpp"

namespace xfac::internal {

Result validate_text(const CompiledSchema& schema, const std::string& document) {
  ValidatorOptions options;
  options.max_errors = 0;
  Engine engine(schema, options);
  ReaderFeed feed(engine, "sample");
  Result& result = engine.context().reporter.result();
  try {
    feed.reader().parse(xml::Input::of(document));
  } catch (const Failure& failure) {
    failure.add_to(result);
  }
  return result;
}

std::string DocumentBuilder::build(const Route& route, const Traits& traits, const Style& style) {
  std::string document;
  try {
    const auto root = elements_.build(route, traits, style);
    repair_identity(*root, elements_, view_);
    document = to_xml(*root, view_);
  } catch (const Failure& failure) {
    throw NoSample(NoSample::Cause::too_large, failure.what());
  }
  const Result verdict = validate_text(view_.schema(), document);
  if (verdict.ok()) {
    return document;
  }
  const auto error = std::ranges::find(verdict.diagnostics, Severity::error, &Diagnostic::severity);
  throw NoSample(NoSample::Cause::not_found, error != verdict.diagnostics.end()
                                                 ? "in the one tried, " + error->message
                                                 : "the one tried got no verdict");
}

}  // namespace xfac::internal
