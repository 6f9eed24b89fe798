#include "core/io/design/design_file.h"
#include "core/io/result.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/errors.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lw::test {
namespace {

/// What "Edit as mechanism" makes of a design.
Design opened_as_sketch(const Study& synthesized) {
    Design design = synthesized.design;
    design.take_task(sketch_of(synthesized, synthesized.motion->resting));
    return design;
}

TEST(OneMechanism, AResultsMechanismIsATaskThatRetracesItsTravels) {
    int replayed = 0;
    for (const auto& file : files_in(source("resources/examples"))) {
        const Study result = study(load_design(file));
        const Linkage* linkage = result.linkage();
        if (!result.design.chosen || linkage->verdict.visits.empty() ||
            linkage->verdict.defect != Defect::None || !result.motion->mechanism.is_planar()) {
            continue;
        }
        SCOPED_TRACE(file);
        const nlohmann::json written =
            nlohmann::json::parse(result_json(result))["linkages"][*result.solution.chosen];
        nlohmann::json task = written["mechanism"];
        task["inputs"] = written["travels"];
        const Study again = study(
            parse_design(nlohmann::json{{"format", "linkwright"}, {"version", 1}, {"task", task}}.dump()));
        EXPECT_EQ(written["links"], again.motion.value().mechanism.links.size());
        const std::vector<Posture>& postures = again.solution.get<SketchDetails>().postures;
        const std::vector<Visit>& visits = linkage->verdict.visits;
        ASSERT_EQ(postures.size(), visits.size());
        for (std::size_t i = 0; i < visits.size(); ++i) {
            const Posture wanted = result.motion->at(visits[i].input);
            const Joint& pin = result.motion->mechanism.joints[2];
            EXPECT_LT(
                distance(postures[i].position_of(again.motion->mechanism.joints[2]), wanted.position_of(pin)),
                1e-6 * result.solution.size)
                << i;
        }
        ++replayed;
    }
    EXPECT_GE(replayed, 12);
}

TEST(OneMechanism, ASketchIsMeasuredOnItsTaskAfterEveryEditAndWhenItIsOpenedAgain) {
    for (const char* name :
         {"02-lid", "12-logarithm", "44-walking-foot", "30-spherical-four-poses", "46-solar-tracker"}) {
        SCOPED_TRACE(name);
        const Study synthesized = study(example_design(name));
        const Linkage& before = *synthesized.linkage();
        const double noise = 1e-4 * (before.fit || is_angular(before.target) ? 1 : synthesized.size());
        Design design = opened_as_sketch(synthesized);
        const Study sketched = study(design);
        ASSERT_TRUE(sketched.on_kept_task);
        EXPECT_NEAR(sketched.linkage()->error.max, before.error.max, noise);
        EXPECT_NEAR(sketched.linkage()->verdict.working_range.length(), before.verdict.working_range.length(),
                    1e-3);
        EXPECT_EQ(sketched.linkage()->verdict.defect, before.verdict.defect);

        edit_sketch(std::get<SketchTask>(design.task), [](Mechanism& mechanism) {
            Joint& pin = mechanism.joints[2];
            const Rotation3 turn = rotation_by({0, 0, 0.05});
            pin.point = turn(pin.point);
            pin.axis = turn(pin.axis);
        });
        const Study edited = study(design);
        EXPECT_GT(edited.linkage()->error.rms, before.error.rms + noise);
        const Study reopened = study(parse_design(format_design(edited.design)));
        EXPECT_NEAR(reopened.linkage()->error.rms, edited.linkage()->error.rms, 1e-3 * noise);
        EXPECT_EQ(reopened.parts().back().task, synthesized.design.task);
    }
}

TEST(OneMechanism, ASketchWhoseTaskIsGoneSaysSo) {
    Design design = opened_as_sketch(study(example_design("02-lid")));
    design.kept_tasks.clear();
    const Study result = study(design);
    EXPECT_FALSE(result.on_kept_task);
    EXPECT_THAT(result.solution.notes, testing::Contains(testing::HasSubstr("error is not measured")));
}

TEST(OneMechanism, ALinkKeepsItsIdWhenAnotherIsDeleted) {
    Mechanism leg = example_mechanism("22-jansen");
    const LinkId foot = must(leg.find_link("foot"));
    const LinkId rod = must(leg.find_link("upper rod"));
    ASSERT_LT(rod, foot);
    remove_link(leg, rod);
    EXPECT_EQ(leg.find_link("foot"), foot);
    EXPECT_EQ(leg.tracers.front().link, foot);
    EXPECT_FALSE(leg.find_link("upper rod"));
    EXPECT_GT(leg.add_link("rod"), foot);
}

TEST(OneMechanism, ASavedLinkageIsReadAsTheFamilyThatItNames) {
    nlohmann::json saved = nlohmann::json::parse(format_design(study(example_design("02-lid")).design));
    EXPECT_EQ(saved["chosen"]["family"], FourBar::family);
    saved["chosen"]["family"] = "nine-bar";
    EXPECT_THAT([&] { parse_design(saved.dump()); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("chosen.family")));
}

} // namespace
} // namespace lw::test
