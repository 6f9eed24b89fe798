#include "core/io/files.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

// A case's `expect` is a part of the result: objects may hold more fields, and lists of objects more entries,
// in any order. Numbers agree to `within` times the larger of 1 and their size. `counts` gives exact lengths,
// and `at_most` and `at_least` bound the first linkage, which must have no defect.
namespace lw::test {
namespace {

using nlohmann::json;

bool agrees(const json& wanted, const json& found, double within, const std::string& name, double sign = 1) {
    if (wanted.is_number()) {
        if (!found.is_number()) {
            return false;
        }
        const double gap = found.get<double>() - sign * wanted.get<double>();
        const bool is_angle = name == "input" || name == "output";
        return std::abs(is_angle ? std::remainder(gap, 360) : gap) <=
               within * std::max(1.0, std::abs(wanted.get<double>()));
    }
    if (!wanted.is_structured() || wanted.type() != found.type()) {
        return wanted == found;
    }
    if (wanted.is_object()) {
        const auto fields = wanted.items();
        return std::all_of(fields.begin(), fields.end(), [&](const auto& field) {
            return found.contains(field.key()) &&
                   agrees(field.value(), found[field.key()], within, field.key());
        });
    }
    if (!wanted.empty() && wanted[0].is_object()) {
        return std::all_of(wanted.begin(), wanted.end(), [&](const json& entry) {
            return std::any_of(found.begin(), found.end(),
                               [&](const json& other) { return agrees(entry, other, within, ""); });
        });
    }
    const auto in_order = [&](double factor) {
        return std::equal(wanted.begin(), wanted.end(), found.begin(), found.end(),
                          [&](const json& a, const json& b) { return agrees(a, b, within, "", factor); });
    };
    return in_order(1) || ((name == "line" || name == "axis" || name == "plane") && in_order(-1));
}

class WorkedExample : public testing::TestWithParam<std::filesystem::path> {};

TEST_P(WorkedExample, HoldsThroughTheCommandLine) {
    const json example = json::parse(read_file(GetParam()));
    const Workbench bench;
    bench.write("case.lkw", example["design"].dump());
    const Outcome outcome = bench.run("linkwright solve case.lkw --json");
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
    const json result = json::parse(outcome.out);
    EXPECT_EQ(result.at("kind"), example["design"]["task"]["kind"]);
    const json expected = example.value("expect", json::object());
    for (const auto& field : expected.items()) {
        EXPECT_TRUE(agrees(field.value(), result.at(field.key()), example.value("within", 0.0), field.key()))
            << field.key();
    }
    for (const auto& [name, sense] : {std::pair{"at_most", 1}, std::pair{"at_least", -1}}) {
        const json bounds = example.value(name, json::object());
        for (const auto& bound : bounds.items()) {
            std::string path = "/linkages/0/" + bound.key();
            std::replace(path.begin(), path.end(), '.', '/');
            EXPECT_EQ(result.at("linkages").at(0).at("defect"), "none");
            EXPECT_LE(sense * result.at(json::json_pointer(path)).get<double>(),
                      sense * bound.value().get<double>())
                << path;
        }
    }
    const json counts = example.value("counts", json::object());
    for (const auto& count : counts.items()) {
        EXPECT_EQ(result.at(count.key()).size(), count.value()) << count.key();
    }
}

std::string case_name(const testing::TestParamInfo<std::filesystem::path>& example) {
    std::string name = example.param.stem();
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
}

INSTANTIATE_TEST_SUITE_P(Papers, WorkedExample, testing::ValuesIn(files_in(source("tests/data/cases"))),
                         case_name);

} // namespace
} // namespace lw::test
