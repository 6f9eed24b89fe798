#include "core/io/design/design_file.h"
#include "core/io/design/lesson_file.h"
#include "core/io/files.h"
#include "core/text/errors.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {

namespace {

using testing::HasSubstr;

std::string complaint_about(const std::string& steps) {
    try {
        parse_lesson(R"({"format": "linkwright-lesson", "version": 1, "title": "T", "steps": [)" + steps +
                         "]}",
                     example_design);
    } catch (const InputError& error) {
        return error.what();
    }
    return "none";
}

TEST(Lessons, NoGoalOfTheBuiltInOnesIsMetBeforeTheStudentActs) {
    const auto files = files_in(source("resources/lessons"));
    EXPECT_GE(files.size(), 7U);
    for (const auto& file : files) {
        Study shown;
        for (const LessonStep& step : parse_lesson(read_file(file), example_design).steps) {
            shown = step.design ? study(*step.design) : shown;
            EXPECT_TRUE(shown.motion.has_value()) << step.text;
            EXPECT_FALSE(step.goal && step.goal->is_met_by(shown)) << step.text;
        }
    }
}

TEST(Lessons, AFaultIsNamedByItsPlace) {
    EXPECT_EQ(complaint_about(R"({"text": "a", "design": "02-lid", "show": ["poles"]})"), "none");
    EXPECT_THAT(complaint_about(R"({"text": "a"})"),
                HasSubstr("steps: must start with a step that has a design"));
    EXPECT_THAT(complaint_about(R"({"text": "a", "design": "02-lid", "show": ["pols"]})"),
                HasSubstr("steps[0].show[0]"));
    EXPECT_THAT(complaint_about(R"({"text": "a", "design": "02-lid", "goal": {"defekt": "none"}})"),
                HasSubstr("steps[0].goal: has the field \"defekt\""));
    EXPECT_THAT(complaint_about(R"({"text": "a", "design": "02-lid", "goal": {"class": "double crank"}})"),
                HasSubstr("steps[0].goal.class"));
    EXPECT_THAT(complaint_about(R"({"design": "02-lid", "text": ")" + std::string(900, 'a') + "\"}"),
                HasSubstr("steps[0].text"));
    EXPECT_THAT(complaint_about(R"({"text": "a", "design": {"format": "linkwright", "version": 1}})"),
                testing::AllOf(HasSubstr("steps[0].design"), HasSubstr("task")));
}

} // namespace

} // namespace lw::test
