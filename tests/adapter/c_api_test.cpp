#include <fmt/core.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <memory>

#include "support/files.hpp"
#include "xfac/xfac.h"

namespace xfac::testing {
namespace {

// The status and the first rule of a result, which is freed.
std::string summary(xfac_result* result) {
  const xfac_diagnostic* first = xfac_result_diagnostic(result, 0);
  std::string text = std::to_string(xfac_result_status(result)) +
                     (first != nullptr ? std::string(" ") + first->rule : "");
  xfac_result_free(result);
  return text;
}

template <typename Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

Owned<xfac_options> new_options() {
  return {xfac_options_new(), xfac_options_free};
}

Owned<xfac_schema> schema_in_memory(const std::string& text) {
  return {xfac_schema_from_memory(text.data(), text.size(), "s.xsd", nullptr, nullptr),
          xfac_schema_free};
}

Owned<xfac_validator> validator_for(const std::string& text, const xfac_options* options) {
  return {xfac_validator_new(schema_in_memory(text).get(), options), xfac_validator_free};
}

std::string summary(const Owned<xfac_validator>& validator, std::string_view document) {
  return summary(xfac_validate_memory(validator.get(), document.data(), document.size(), nullptr));
}

std::string& log_at(void* data) {
  return *static_cast<std::string*>(data);
}

std::string logged(const xfac_value& value) {
  std::string text = fmt::format("'{}'{}", value.text, value.is_default != 0 ? "*" : "");
  for (const xfac_item& item : std::span(value.items, value.item_count)) {
    text += fmt::format("({} {} {})", item.built_in,
                        item.is_integer != 0 ? std::to_string(item.integer) : "-", item.number);
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(adapter_c)

BOOST_AUTO_TEST_CASE(documents_come_whole_in_chunks_or_as_events) {
  const std::string text = schema_for_model("a{2}");
  xfac_schema* schema =
      xfac_schema_from_memory(text.data(), text.size(), nullptr, nullptr, nullptr);
  xfac_validator* validator = xfac_validator_new(schema, nullptr);
  xfac_schema_free(schema);
  BOOST_TEST(summary(xfac_validate_memory(validator, "<r/>", 4, nullptr)) ==
             "1 cvc-complex-type.2.4");
  BOOST_TEST((xfac_feed(validator, "<r><a/><", 8) == 1 && xfac_feed(validator, "a/></r>", 7) == 1));
  BOOST_TEST(summary(xfac_finish(validator)) == "0");
  BOOST_TEST(xfac_end_tag(validator) == 0);
  BOOST_TEST(summary(xfac_finish(validator)) == "2 misuse");
  BOOST_TEST((xfac_start_tag(validator, "x", nullptr, 1, 1) == 1 &&
              xfac_text(validator, nullptr, 0) == 1 && xfac_end_tag(validator) == 1));
  BOOST_TEST(summary(xfac_finish(validator)) == "1 cvc-elt.1");
  BOOST_TEST(xfac_start_tag(validator, "r", nullptr, 1, 1) == 1);
  xfac_abandon(validator, XFAC_UNDECIDED, "an entity was not read");
  BOOST_TEST(summary(xfac_finish(validator)) == "3 abandoned");
  xfac_validator_free(validator);
}

BOOST_AUTO_TEST_CASE(help_names_an_option_by_the_flag_that_sets_it) {
  const Scratch scratch;
  scratch.write("r.dtd", "<!ENTITY a '<a/>'>");
  const std::string path = scratch.write("d.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r>&a;</r>");
  const std::string text = schema_for_model("a");
  xfac_schema* schema =
      xfac_schema_from_memory(text.data(), text.size(), "s.xsd", nullptr, nullptr);
  xfac_options* options = xfac_options_new();
  const auto validated = [&] {
    xfac_validator* validator = xfac_validator_new(schema, options);
    xfac_result* result = xfac_validate_file(validator, path.c_str());
    xfac_validator_free(validator);
    return result;
  };
  xfac_result* refused = validated();
  BOOST_REQUIRE(xfac_result_count(refused) == 1U);
  BOOST_TEST(has(xfac_result_diagnostic(refused, 0)->help, " --load-dtd "));
  BOOST_TEST(has(xfac_result_diagnostic(refused, 0)->text, " --load-dtd "));
  xfac_result_free(refused);
  BOOST_TEST(xfac_options_set(options, "--load-dtd", nullptr) == XFAC_OK);
  BOOST_TEST(summary(validated()) == "0");
  xfac_options_free(options);
  xfac_schema_free(schema);
}

BOOST_AUTO_TEST_CASE(options_take_a_value_or_none) {
  xfac_options* options = xfac_options_new();
  for (const char* flag : {"--lenient", "--xinclude", "--schema-search", "--allow-unread"}) {
    BOOST_TEST(xfac_options_set(options, flag, nullptr) == XFAC_OK, flag);
    BOOST_TEST(xfac_options_set(options, flag, "1") == XFAC_FAILED, flag);
  }
  for (const char* flag : {"--root", "--type", "--select", "--schema-path", "--xsd-version"}) {
    BOOST_TEST(xfac_options_set(options, flag, "auto") == XFAC_OK, flag);
    BOOST_TEST(xfac_options_set(options, flag, nullptr) == XFAC_FAILED, flag);
  }
  BOOST_TEST(xfac_options_set(options, "--disable", "cos-nonambig") == XFAC_OK);
  BOOST_TEST(summary(xfac_lint_file(source_path("schemas/ambiguous.xsd").c_str(), options))
                 .starts_with("0"));
  xfac_options_free(options);
}

BOOST_AUTO_TEST_CASE(failures_are_values) {
  xfac_options* options = xfac_options_new();
  BOOST_TEST(xfac_options_set(options, "--max-depth", "5") == XFAC_OK);
  BOOST_TEST(xfac_options_set(options, "--max-depth", "many") == XFAC_FAILED);
  BOOST_TEST(xfac_options_set(nullptr, "--pedantic", nullptr) == XFAC_FAILED);
  const char* path = "absent.xsd";
  xfac_result* result = nullptr;
  BOOST_TEST(xfac_schema_from_files(&path, 1, options, &result) == nullptr);
  BOOST_TEST(summary(result) == "2 unreadable");
  BOOST_TEST(xfac_validator_new(nullptr, nullptr) == nullptr);
  BOOST_TEST(summary(xfac_validate_file(nullptr, path)) == "2 misuse");
  BOOST_TEST(summary(xfac_lint_file(source_path("schemas/ambiguous.xsd").c_str(), nullptr)) ==
             "1 cos-nonambig");
  xfac_options_free(options);
}

BOOST_AUTO_TEST_CASE(documents_of_a_schema_come_from_memory_and_from_a_resolver) {
  const std::string first = schema_text(R"(<xs:include schemaLocation="b.xsd"/>
      <xs:import namespace="urn:c" schemaLocation="c.xsd"/><xs:element name="r" type="B"/>)");
  const std::string second =
      schema_text(R"(<xs:simpleType name="B"><xs:restriction base="c:C"/></xs:simpleType>)",
                  R"(xmlns:c="urn:c")");  // It lacks its import.
  std::string mended = second;
  mended.insert(mended.find("<xs:simpleType"), R"(<xs:import namespace="urn:c"/>)");
  const auto resolver = [](void* data, const xfac_request* request, xfac_reply* reply) {
    log_at(data) +=
        fmt::format("{} {} {};", request->base, request->location, request->target_namespace);
    if (request->location == std::string_view("c.xsd")) {
      const std::string text =
          schema_text(R"(<xs:simpleType name="C"><xs:restriction base="xs:int"/></xs:simpleType>)",
                      R"(targetNamespace="urn:c")");
      const xfac_source source{"c.xsd", text.data(), text.size()};
      BOOST_TEST(xfac_reply_with(reply, &source) == XFAC_OK);
    }
  };
  std::string log;
  const auto options = new_options();
  xfac_options_set(options.get(), "--no-read-files", nullptr);
  xfac_options_set_resolver(options.get(), resolver, &log);
  std::array<xfac_source, 2> sources{
      {{"a.xsd", first.data(), first.size()}, {"b.xsd", second.data(), second.size()}}};
  BOOST_TEST(
      summary(xfac_lint_sources(sources.data(), 2, options.get())).starts_with("1 src-resolve"));
  sources[1] = {"b.xsd", mended.data(), mended.size()};
  const Owned<xfac_schema> schema(
      xfac_schema_from_sources(sources.data(), 2, options.get(), nullptr), xfac_schema_free);
  const Owned<xfac_validator> validator(xfac_validator_new(schema.get(), nullptr),
                                        xfac_validator_free);
  BOOST_TEST(summary(validator, "<r>1</r>") == "0");
  BOOST_TEST(summary(validator, "<r>x</r>").starts_with("1 cvc-datatype"));
  BOOST_TEST(has(log, "a.xsd c.xsd urn:c;"), log);
  xfac_options_set_resolver(
      options.get(),
      [](void*, const xfac_request*, xfac_reply* reply) { xfac_reply_with(reply, nullptr); },
      nullptr);
  BOOST_TEST(summary(xfac_lint_sources(sources.data(), 2, options.get())) == "2 misuse");
}

BOOST_AUTO_TEST_CASE(a_callback_sees_a_diagnostic_whole_and_can_stop) {
  const auto callback = [](void* data, const xfac_diagnostic* found) {
    log_at(data) += fmt::format("{}:{}", found->file, found->line);
    for (const char* name : std::span(found->expected, found->expected_count)) {
      log_at(data) += fmt::format(" {}", name);
    }
    for (const xfac_related& place : std::span(found->related, found->related_count)) {
      log_at(data) += fmt::format(" {}:{}", place.file, place.line);
    }
    return 0;
  };
  std::string log;
  const auto options = new_options();
  xfac_options_set_on_diagnostic(options.get(), callback, &log);
  xfac_options_set(options.get(), "--no-keep-diagnostics", nullptr);
  const auto validator = validator_for(schema_for_model("a | b"), options.get());
  const std::string document = document_with("x y");
  BOOST_TEST(xfac_start_document(validator.get(), "fed.xml") == 1);
  BOOST_TEST(xfac_feed(validator.get(), document.data(), document.size()) == 0);
  BOOST_TEST(summary(xfac_finish(validator.get())) == "1");
  BOOST_TEST(log == "fed.xml:2 a b s.xsd:1");
}

BOOST_AUTO_TEST_CASE(a_callback_that_uses_its_validator_is_refused) {
  xfac_validator* own = nullptr;
  const auto callback = [](void* data) {
    return summary(xfac_finish(*static_cast<xfac_validator**>(data))) == "2 misuse" ? 1 : 0;
  };
  const auto options = new_options();
  xfac_options_set_should_stop(options.get(), callback, &own);
  const auto validator = validator_for(schema_for_model("a?"), options.get());
  own = validator.get();
  BOOST_TEST(summary(validator, "<r/>") == "3 abandoned");
}

BOOST_AUTO_TEST_CASE(an_editor_can_ask_what_comes_next) {
  const auto validator = validator_for(schema_for_model("(a | b) c?"), nullptr);
  xfac_start_tag(validator.get(), "r", nullptr, 0, 0);
  const xfac_name* names = nullptr;
  BOOST_REQUIRE(xfac_expected_children(validator.get(), &names) == 2U);
  BOOST_TEST(fmt::format("{}{} {}", names[0].uri, names[0].local, names[1].local) == "a b");
  BOOST_TEST(xfac_may_end(validator.get()) == 0);
  xfac_start_tag(validator.get(), "b", nullptr, 0, 0);
  xfac_end_tag(validator.get());
  BOOST_TEST(xfac_may_end(validator.get()) == 1);
  BOOST_TEST(xfac_expected_children(nullptr, &names) == 0U);
}

BOOST_AUTO_TEST_CASE(diff_gives_each_break_with_its_example) {
  const auto wide = schema_in_memory(schema_for_model("a{1,3}"));
  const auto narrow = schema_in_memory(schema_for_model("a{1,2}"));
  const auto options = new_options();
  BOOST_TEST(summary(xfac_diff(narrow.get(), wide.get(), nullptr)) == "0");
  BOOST_TEST(summary(xfac_diff(narrow.get(), nullptr, nullptr)) == "2 misuse");
  BOOST_TEST(xfac_options_set(options.get(), "--direction", "sideways") == XFAC_FAILED);
  BOOST_TEST(xfac_options_set(options.get(), "--map-namespace", "urn:a=") == XFAC_FAILED);
  xfac_options_set(options.get(), "--direction", "forward");
  xfac_options_set(options.get(), "--examples", nullptr);
  xfac_result* result = xfac_diff(narrow.get(), wide.get(), options.get());
  BOOST_REQUIRE(xfac_result_count(result) == 1U);
  const std::string example = xfac_result_diagnostic(result, 0)->example;
  BOOST_TEST(summary(result) == "1 breaking-change");
  BOOST_TEST(validate(schema_for_model("a{1,3}"), example).ok());
  BOOST_TEST(!validate(schema_for_model("a{1,2}"), example).ok());
}

BOOST_AUTO_TEST_CASE(a_handler_gets_typed_values_and_can_stop) {
  xfac_handler handler{};
  handler.start_element = [](void* data, const xfac_element* element,
                             const xfac_attribute* attributes, size_t count) {
    log_at(data) +=
        fmt::format("<{}:{}@{}", element->name.local, element->type.local, element->line);
    for (const xfac_attribute& attribute : std::span(attributes, count)) {
      log_at(data) += fmt::format(" {}={}", attribute.name.local, logged(attribute.value));
    }
    return 1;
  };
  handler.text = [](void* data, const char* piece, size_t size) {
    log_at(data).append(piece, size);
    return 1;
  };
  handler.end_element = [](void* data, const xfac_element* element, const xfac_value* value) {
    log_at(data) += logged(*value) + ">";
    return element->is_valid;
  };
  std::string log;
  const auto options = new_options();
  xfac_options_set_handler(options.get(), &handler, &log);
  const auto validator =
      validator_for(schema_text(R"(<xs:element name="r"><xs:complexType mixed="true"><xs:sequence>
      <xs:element name="n" type="xs:decimal" maxOccurs="2"/></xs:sequence><xs:attribute name="l" type="xs:NMTOKENS"/>
      <xs:attribute name="b" type="xs:boolean" default="true"/></xs:complexType></xs:element>)"),
                    options.get());
  BOOST_TEST(summary(validator, "<r l='x  y'>\n<n> 1.5</n><n>2</n></r>") == "0");
  BOOST_TEST(log ==
             "<r:@1 l='x y'(NMTOKEN - nan)(NMTOKEN - nan) b='true'*(boolean 1 nan)\n"
             "<n:decimal@2'1.5'(decimal - 1.5)><n:decimal@2'2'(decimal 2 2)>''>");
  log.clear();
  BOOST_TEST(summary(validator, "<r><n>x</n><n>2</n></r>").starts_with("1 cvc-datatype"));
  BOOST_TEST(log.ends_with("<n:decimal@1'x'>"), log);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
