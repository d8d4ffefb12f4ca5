#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {

namespace {

using Children = std::vector<std::string>;

}  // namespace

BOOST_AUTO_TEST_SUITE(api_model)

BOOST_AUTO_TEST_CASE(a_model_runs_without_a_schema) {
  const Model model("head (row{2} | note){1,2}");
  BOOST_TEST((model.determinism() == Determinism::strong));
  BOOST_TEST(model.matches(Children{"head", "row", "row"}));
  ModelRun run(model);
  BOOST_TEST((run.step("head") && run.step("row") && !run.step("note") && !run.accepts()));
  BOOST_TEST(run.expected() == std::vector<std::string>{"row"});
  BOOST_CHECK_THROW(ModelRun(Model("!(a)")), Error);
  BOOST_CHECK_THROW(Model("a ("), Error);
}

BOOST_AUTO_TEST_CASE(explaining_shows_counters_and_a_trace) {
  const std::string text =
      Model("&(a{2}, b){3,4}").explain(ExplainFormat::text, {{"a", "a", "b", "b", "b"}});
  BOOST_TEST(has(text, "inc c1, one c2, one c3, res c4"));
  BOOST_TEST(has(text, "-> b      c1=2  c2=0  c3=0  c4=1"));
  BOOST_TEST(has(text, "refused"));
  BOOST_TEST(has(Model("a && !(b)").explain(), "synchronized automaton"));
  BOOST_TEST(has(Model("a b").explain(ExplainFormat::dot), "s1 -> s2 [label=\"b\\n\"]"));
}

BOOST_AUTO_TEST_CASE(models_come_from_types_and_elements) {
  const Schema schema = Schema::from_file(source_path("schemas/order.xsd"));
  BOOST_TEST(has(Model::of_type(schema, "Order").explain(),
                 "placed (pickup | address) line{1,50} discount{0,5} total"));
  BOOST_TEST(Model::of_element(schema, "address").matches(Children{"city", "street"}));
  BOOST_CHECK_THROW(Model::of_type(schema, "Money"), Error);
  BOOST_CHECK_THROW(Model::of_element(schema, "absent"), Error);
}

BOOST_AUTO_TEST_CASE(searching_finds_elements_by_their_children) {
  const Scratch scratch;
  const std::string path = scratch.write(
      "t.xml", "<t>\n<row><a/><b/><gap/><a/><b/></row>\n<row><a/><gap/><b/></row></t>");
  std::string found;
  const auto note = [&](const ElementMatch& match) {
    found += std::to_string(match.location.line) + match.path + " ";
    return true;
  };
  Model(R"((?<run>(a | b)+) gap \k<run>)").search(path, {}, note);
  Model("(.*) && !(.{0,3})").search(path, {"row", true}, note);
  BOOST_TEST(found == "2/t/row 3/t/row[2] ");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
