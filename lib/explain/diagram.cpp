#include "explain/diagram.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "report/json.hpp"
#include "xfac/report.hpp"

namespace xfac::internal {
namespace {

using Table = std::vector<std::vector<std::string>>;

std::string section(std::string_view title, const Table& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], count_characters(row[i]));
    }
  }
  std::string text = rows.empty() || title.empty() ? "" : fmt::format("\n{}:\n", title);
  for (const auto& row : rows) {
    std::string line = title.empty() ? "" : "  ";
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i] + std::string(widths[i] - count_characters(row[i]) + 2, ' ');
    }
    text += printable(line.substr(0, line.find_last_not_of(' ') + 1)) + "\n";
  }
  return text;
}

Table trace_rows(const Diagram& diagram) {
  Table rows;
  for (const Diagram::Step& step : diagram.trace) {
    if (step.configurations.empty()) {
      rows.push_back({step.child, "refused"});
    }
    for (const auto& [state, values] : step.configurations) {
      auto& row = rows.emplace_back(
          std::vector{&values == &step.configurations.front().values ? step.child : "  or",
                      "-> " + diagram.states[state].name});
      for (std::size_t i = 0; i < values.size(); ++i) {
        row.push_back(fmt::format("{}={}", diagram.counters[i].name, values[i]));
      }
    }
  }
  return rows;
}

Table assertion_rows(const Diagram& diagram) {
  Table rows;
  for (const auto& [text, keeps] : diagram.assertions) {
    rows.push_back({clipped(text), keeps.empty() ? "streams" : "keeps " + listed(keeps, "and")});
  }
  return rows;
}

std::string as_text(const Diagram& diagram) {
  Table facts{{"model:", diagram.model},
              {"class:", diagram.determinism},
              {"witness:", diagram.witness},
              {"engine:", diagram.engine},
              {"cost:", diagram.cost}};
  std::erase_if(facts, [](const auto& row) { return row[1].empty(); });
  Table counters;
  for (const auto& [name, counts, min, max] : diagram.counters) {
    counters.push_back({name, fmt::format("{}..{}", min, max), counts});
  }
  Table edges;
  for (const Diagram::State& state : diagram.states) {
    for (const auto& [target, update] : state.edges) {
      edges.push_back({state.name, "-> " + diagram.states[target].name, joined(update, ", ")});
    }
    if (state.ending) {
      edges.push_back({state.name, "-> (end)", joined(*state.ending, ", ")});
    }
  }
  return section("", facts) + section("counters", counters) + section("transitions", edges) +
         (diagram.truncated ? "  ... and more, which xfac works out as it needs them\n" : "") +
         section("assertions", assertion_rows(diagram)) + section("trace", trace_rows(diagram)) +
         (!diagram.accepted   ? ""
          : *diagram.accepted ? "\naccepted\n"
                              : "\nrejected\n");
}

Json json_trace(const Diagram& diagram) {
  Json steps = Json::array();
  for (const Diagram::Step& step : diagram.trace) {
    Json& entry = steps.emplace_back(Json::object());
    set_if_any(entry, "child", step.child);
    entry["configurations"] = Json::array();
    for (const auto& [state, values] : step.configurations) {
      Json counters = Json::object();
      for (std::size_t i = 0; i < values.size(); ++i) {
        counters[diagram.counters[i].name] = values[i];
      }
      entry["configurations"].push_back(
          {{"state", diagram.states[state].name}, {"counters", std::move(counters)}});
    }
  }
  return steps;
}

std::string as_json(const Diagram& diagram) {
  Json json{{"version", 1}, {"model", diagram.model}};
  set_if_any(json, "class", diagram.determinism);
  set_if_any(json, "witness", diagram.witness);
  json.update({{"engine", diagram.engine},
               {"cost", diagram.cost},
               {"counters", Json::array()},
               {"states", Json::array()},
               {"transitions", Json::array()}});
  for (const auto& [name, counts, min, max] : diagram.counters) {
    json["counters"].push_back({{"name", name}, {"counts", counts}, {"min", min}, {"max", max}});
  }
  for (const Diagram::State& state : diagram.states) {
    Json& entry = json["states"].emplace_back(
        Json{{"name", state.name}, {"final", state.ending.has_value()}});
    set_if_any(entry, "ending", state.ending.value_or(Diagram::Update()));
    for (const auto& [target, update] : state.edges) {
      json["transitions"].push_back({{"from", state.name},
                                     {"on", diagram.states[target].symbol},
                                     {"to", diagram.states[target].name},
                                     {"update", update}});
    }
  }
  set_if_any(json, "truncated", diagram.truncated);
  for (const auto& [text, keeps] : diagram.assertions) {
    json["assertions"].push_back({{"test", text}, {"streams", keeps.empty()}, {"keeps", keeps}});
  }
  if (diagram.accepted) {
    json.update({{"trace", json_trace(diagram)}, {"accepted", *diagram.accepted}});
  }
  return dump(json);
}

// A string of DOT with a line for each of `lines`.
std::string dot_label(const std::vector<std::string>& lines, std::string_view line_end = "\\n") {
  std::string label;
  for (const std::string& line : lines) {
    for (const char c : printable(line)) {
      label += c == '"' || c == '\\' ? std::string{'\\', c} : c == '&' ? "&amp;" : std::string{c};
    }
    label += line_end;
  }
  return '"' + label + '"';
}

std::string as_dot(const Diagram& diagram) {
  std::vector<std::string> caption{clipped(diagram.model, 120), diagram.determinism.empty()
                                                                    ? diagram.engine
                                                                    : diagram.determinism};
  for (const auto& [name, counts, min, max] : diagram.counters) {
    caption.push_back(fmt::format("{} counts {}: {}..{}", name, counts, min, max));
  }
  if (diagram.truncated) {
    caption.emplace_back("not all transitions are shown");
  }
  std::string dot = fmt::format(
      "digraph model {{\n  graph [rankdir=LR, fontname=Helvetica, fontsize=12, labeljust=l, "
      "nodesep=0.5, pad=0.2, label={}];\n"
      "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#eef3fb\", fontname=Helvetica];\n"
      "  edge [fontname=Helvetica, fontsize=10, color=\"#555555\"];\n",
      dot_label(caption, "\\l"));
  for (std::size_t i = 0; i < diagram.states.size(); ++i) {
    const Diagram::State& state = diagram.states[i];
    std::vector<std::string> lines{state.name};
    if (state.ending && !state.ending->empty()) {
      lines.push_back("end: " + clipped(joined(*state.ending, ", "), 40));
    }
    dot += fmt::format("  s{} [label={}{}{}];\n", i, dot_label(lines),
                       state.ending ? ", peripheries=2" : "", i == 0 ? ", fillcolor=white" : "");
    for (const auto& [target, update] : state.edges) {
      dot += fmt::format(
          "  s{} -> s{} [label={}];\n", i, target,
          dot_label({diagram.states[target].symbol +
                     (update.empty() ? "" : ": " + clipped(joined(update, ", "), 60))}));
    }
  }
  return dot + "}\n";
}

}  // namespace

std::string render(const Diagram& diagram, ExplainFormat format) {
  return format == ExplainFormat::text   ? as_text(diagram)
         : format == ExplainFormat::json ? as_json(diagram)
                                         : as_dot(diagram);
}

}  // namespace xfac::internal
