#include <boost/test/unit_test.hpp>
#include <thread>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

constexpr std::string_view kOrders = "urn:example:order";

Schema order_schema() {
  return Schema::from_file(source_path("schemas/order.xsd"));
}

std::string names_of(const std::vector<ExpandedName>& names) {
  std::string text;
  for (const ExpandedName& name : names) {
    text += std::string(name.local) + " ";
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(api_validator)

BOOST_AUTO_TEST_CASE(an_editor_can_ask_what_applies) {
  Validator validator(order_schema());
  BOOST_TEST(names_of(validator.expected_children()) == "order ");
  validator.start_element({kOrders, "order"});
  const ElementInfo order = validator.current_element();
  BOOST_TEST(order.type.local == "Order");
  BOOST_TEST(order.declaration.value().line == 7);
  BOOST_TEST(order.default_attributes.at(0).value == "EUR");
  validator.start_element({kOrders, "placed"});
  validator.text("2024-");
  validator.text("05-17");
  validator.end_element();
  BOOST_TEST(names_of(validator.expected_children()) == "pickup address ");
  BOOST_TEST(!validator.may_end());
}

BOOST_AUTO_TEST_CASE(raw_tags_resolve_their_own_namespaces) {
  Validator validator(Schema::from_text(
      schema_text(R"(<xs:element name="v" type="xs:QName"/>)", R"(targetNamespace="urn:t")")));
  const std::vector<RawAttribute> declarations{{"xmlns:t", "urn:t"}};
  for (const auto& [value, valid] : {std::pair("t:a", true), {"u:a", false}}) {
    validator.start_tag("t:v", declarations, {3, 4, &validator});
    validator.text(value);
    validator.end_element();
    const Result result = validator.finish();
    BOOST_TEST(result.ok() == valid);
    BOOST_TEST((valid || (result.diagnostics.at(0).location.line == 3 &&
                          result.diagnostics[0].location.node == &validator)));
  }
  BOOST_TEST(!validator.start_tag("u:v"));
  BOOST_TEST(validator.finish().diagnostics.at(0).rule == "not-well-formed");
}

BOOST_AUTO_TEST_CASE(misuse_is_a_clear_error) {
  Validator validator(Schema::from_text(schema_for_model("a?")));
  const std::vector<std::function<void()>> misuses{
      [&] { validator.end_element(); }, [&] { validator.text("outside"); },
      [&] { validator.start_tag("r") && validator.feed("<r/>"); },
      [&] { validator.feed("<r>") && validator.start_tag("a"); },
      [&] { validator.start_tag("r") && validator.end_element() && validator.start_tag("r"); }};
  for (const auto& misuse : misuses) {
    BOOST_CHECK_THROW(misuse(), UsageError);
    BOOST_TEST(validator.finish().status == Status::failed);
  }
  validator.start_tag("r");
  BOOST_CHECK_THROW(validator.finish(), UsageError);
  BOOST_TEST((validator.start_tag("r") && validator.end_element() && validator.finish().ok()));
}

BOOST_AUTO_TEST_CASE(a_callback_cannot_use_its_validator) {
  std::optional<Validator> validator;
  const auto reenter = [&](const Diagnostic&) { return validator.value().validate("<r/>").ok(); };
  validator.emplace(Schema::from_text(schema_for_model("a*")),
                    ValidatorOptions{0, false, reenter, {}});
  BOOST_CHECK_THROW(validator->validate(document_with("x")), UsageError);
  validator->start_tag("r");
  BOOST_CHECK_THROW(validator->start_tag("x"), UsageError);
  BOOST_TEST(validator->stopped());
  BOOST_TEST(validator->expected_children().empty());
  BOOST_TEST(validator->finish().status == Status::failed);
}

BOOST_AUTO_TEST_CASE(chunks_can_be_abandoned) {
  Validator validator(Schema::from_text(schema_for_model("a?")));
  validator.feed("<r/>");
  validator.abandon(Status::failed, {});
  BOOST_TEST(validator.finish().status == Status::failed);
}

BOOST_AUTO_TEST_CASE(namespace_declarations_may_come_as_attributes) {
  Validator validator(Schema::from_text(schema_text(R"(<xs:element name="v" type="xs:QName"/>)")));
  const std::vector<Attribute> attributes{{{"http://www.w3.org/2000/xmlns/", "t"}, "urn:t"}};
  validator.start_element({"", "v"}, attributes);
  validator.text("t:a");
  validator.end_element();
  BOOST_TEST(validator.finish().ok());
}

BOOST_AUTO_TEST_CASE(sources_in_memory_can_include_each_other) {
  SchemaOptions options;
  options.read_files = false;
  const Schema schema({{"main.xsd", schema_text(R"(<xs:include schemaLocation="types.xsd"/>
                                   <xs:element name="v" type="T"/>)")},
                       {"types.xsd", schema_text(R"(<xs:complexType name="T"/>)")}},
                      options);
  BOOST_TEST(schema.warnings().empty());
  BOOST_TEST(Validator(schema).validate("<v/>").ok());
}

BOOST_AUTO_TEST_CASE(validation_stops_when_asked_and_the_validator_goes_on) {
  const Schema schema = Schema::from_text(schema_for_model("a*"));
  int seen = 0;
  Validator validator(schema, {0, false, [&](const Diagnostic&) { return ++seen < 2; }, {}});
  BOOST_TEST(validator.validate(document_with("x y z")).diagnostics.size() == 2);
  BOOST_TEST(validator.validate(document_with("a a")).ok());
  BOOST_TEST(Validator(schema, {3, false, {}, {}})
                 .validate(document_with(repeat("x ", 9)))
                 .diagnostics.size() == 3);
}

BOOST_AUTO_TEST_CASE(an_exception_from_a_callback_never_leaves_a_valid_verdict) {
  Validator validator(
      Schema::from_text(schema_for_model("a*")),
      {0, false, [](const Diagnostic&) -> bool { throw std::range_error("mine"); }, {}});
  BOOST_CHECK_THROW(validator.validate(document_with("x")), std::range_error);
  BOOST_TEST(validator.validate(document_with("a")).ok());
}

BOOST_AUTO_TEST_CASE(hints_are_followed_only_if_asked) {
  const Scratch scratch;
  scratch.write("n.xsd", schema_text(R"(<xs:element name="n" type="xs:int"/>)"));
  const std::string hinted = scratch.write(
      "hinted.xml",
      R"(<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="n.xsd"><n>x</n></r>)");
  const Schema schema = Schema::from_text(schema_text(R"(<xs:element name="r"/>)"));
  BOOST_TEST(Validator(schema).validate_file(hinted).ok());
  Validator follower(schema, {100, true, {}, {}});
  BOOST_TEST(follower.validate_file(hinted).status == Status::findings);
  BOOST_TEST(follower.validate("<r><n>x</n></r>").ok());
}

BOOST_AUTO_TEST_CASE(eight_threads_share_one_schema) {
  const Schema schema = order_schema();
  const std::string good = read_file(source_path("schemas/order.xml"));
  const std::string bad = read_file(source_path("schemas/order-invalid.xml"));
  std::array<int, 8> right{};
  {
    std::vector<std::jthread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
      threads.emplace_back([&] {
        Validator validator(schema);
        for (int i = 0; i < 50; ++i) {
          count += validator.validate(good).ok() && validator.validate(bad).diagnostics.size() == 4
                       ? 1
                       : 0;
        }
      });
    }
  }
  BOOST_TEST(std::ranges::count(right, 50) == 8);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
