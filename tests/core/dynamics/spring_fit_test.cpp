#include "core/dynamics/spring_fit.h"
#include "core/study/study.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

Mechanism lid_with(const Spring& spring) {
    Mechanism lid = joined({{JointType::Revolute, "ground", "lid"}});
    lid.joints[0].limits = {0, radians(80)};
    lid.tracers = {{1, {400, 0, 0}}};
    lid.masses = {{1, 3, Vec2{200, 0}, 0}};
    lid.gravity = {0, -9.81};
    lid.springs = {spring};
    return lid;
}

double peak_effort(const Mechanism& mechanism) {
    return must(must(details_of({mechanism}).summary).forces).drivers[0].peak_effort();
}

Spring fitted(const Mechanism& mechanism) {
    return must(details_of({mechanism}).motion).mechanism.springs.at(0);
}

TEST(SpringFit, NoOtherValueGivesLessEffort) {
    const Spring typed{{SpringEnd{ground_link, {30, -200}}, SpringEnd{1, {120, 0}}}, 0.2, 250, 20, 0, 5};
    for (const SpringFit fit : {SpringFit{.force = true}, SpringFit{.rate = true},
                                SpringFit{.free_length = true}, SpringFit{.rate = true, .force = true}}) {
        Spring asked = typed;
        asked.fit = fit;
        Spring best = fitted(lid_with(asked));
        best.fit = {};
        const double least = peak_effort(lid_with(best));
        EXPECT_LT(least, peak_effort(lid_with(typed)));
        for (const auto& [value, is_fitted] :
             {std::pair{&Spring::force, fit.force}, std::pair{&Spring::rate, fit.rate},
              std::pair{&Spring::free_length, fit.free_length}}) {
            EXPECT_EQ(best.*value != typed.*value, is_fitted);
            for (const double factor : {0.99, 1.01}) {
                Spring other = best;
                other.*value *= is_fitted ? factor : 1;
                EXPECT_GE(peak_effort(lid_with(other)), least * (1 - 1e-6));
            }
        }
    }
}

TEST(SpringFit, TwoSpringsThatOnlyBalanceTheLidTogetherAreFound) {
    // Their fixed ends lie on either side of the vertical, so their rates must be as 2 to 1.
    Mechanism lid = lid_with(
        {{SpringEnd{ground_link, {-40, 100}}, SpringEnd{1, {150, 0}}}, 0, 0, 0, 0, 0, {.rate = true}});
    lid.springs.push_back(lid.springs[0]);
    lid.springs[1].ends[0].point = {80, 100};
    const std::vector<Spring> springs = must(details_of({lid}).motion).mechanism.springs;
    EXPECT_NEAR(springs[0].rate, 2 * 0.3924 / 3, 1e-6);
    EXPECT_NEAR(springs[1].rate, 0.3924 / 3, 1e-6);
}

TEST(SpringFit, OneThatHasNoLeverKeepsItsValues) {
    EXPECT_EQ(
        fitted(
            lid_with({{SpringEnd{ground_link, {}}, SpringEnd{1, {150, 0}}}, 0, 0, 70, 0, 0, {.force = true}}))
            .force,
        70);
}

TEST(SpringFit, ThePointsOfAPerfectBalanceAreFound) {
    // With no free length, the lid is balanced by any spring whose fixed end is straight above the hinge.
    const Spring asked{{SpringEnd{ground_link, {40, 60}, {{-60, 50}, {60, 50}, {60, 150}, {-60, 150}}},
                        SpringEnd{1, {300, 0}, {{100, 0}, {300, 0}}}},
                       1,
                       0,
                       0,
                       0,
                       0,
                       {.rate = true, .points = true}};
    const Spring best = fitted(lid_with(asked));
    EXPECT_NEAR(best.ends[0].point.x, 0, 0.2);
    EXPECT_NEAR(best.rate * best.ends[0].point.y * best.ends[1].point.x, 3 * 9.81 * 200, 10);
    EXPECT_TRUE((Interval{50, 150}.contains(best.ends[0].point.y)));
    EXPECT_EQ(best.ends[1].point.y, 0);
}

TEST(SpringFit, AFittedStrutCanBeBoughtAndTheLidStaysWhereFrictionHoldsIt) {
    const Design design = example_design("54-lid-with-strut");
    const Study result = study(design);
    const Summary summary = must(result.summary);
    EXPECT_LE(summary.spring_lengths[0].high, most_strut_extension * summary.spring_lengths[0].low);
    EXPECT_LT(must(must(summary.forces).hand).high, 0.25 * 4 * 9.81 / 2);

    // Let go in the middle of each stretch, it does what the stretch says.
    Mechanism lid = must(result.motion).mechanism;
    lid.springs[0].fit = {};
    lid.springs[0].force *= 0.9;
    const SketchDetails weaker = details_of({lid});
    ASSERT_GT(must(weaker.summary).balance.size(), 1U);
    for (const Stretch& stretch : must(weaker.summary).balance) {
        const SketchTask released{.mechanism =
                                      assembled_at(lid, must(weaker.motion).at(stretch.inputs.middle())),
                                  .times = {0.05},
                                  .release = Release{}};
        const double travel = details_of(released).postures.at(0).travels[0];
        EXPECT_EQ(travel < -1e-9  ? Tendency::Falls
                  : travel > 1e-9 ? Tendency::Rises
                                  : Tendency::Stays,
                  stretch.tendency);
    }
}

} // namespace
} // namespace lw::test
