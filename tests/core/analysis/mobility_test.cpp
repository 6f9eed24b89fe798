#include "core/math/random.h"
#include "core/report/describe_mechanism.h"
#include "tests/support/mechanisms.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using enum JointType;
using testing::Contains;
using testing::HasSubstr;

struct Counts {
    int dof;
    int idle;
    int formula;
    std::string_view group;

    bool operator==(const Counts&) const = default;
};

Counts counts_of(const SketchTask& task) {
    const Mobility mobility = std::get<SketchDetails>(solve(task).details).mobility;
    return {mobility.dof, mobility.idle, mobility.formula(), subgroup_name(mobility.group)};
}

std::string lack_of(const SketchTask& task) {
    return std::get<SketchDetails>(solve(task).details).lack.value_or("");
}

/// One loop, from the ground and back to it.
SketchTask loop_of(std::vector<SketchJoint> joints) {
    for (std::size_t i = 0; i < joints.size(); ++i) {
        joints[i].first = i == 0 ? "ground" : std::to_string(i);
        joints[i].second = i + 1 == joints.size() ? "ground" : std::to_string(i + 1);
    }
    return {.joints = joints, .driver = 0, .in_space = true};
}

SketchJoint at(JointType type, Vec3 point, Vec3 axis = {0, 0, 1}) {
    return {type, "", "", point, axis, {1, 0, 0}, 2};
}

TEST(Mobility, CountsInTheLeastSubgroup) {
    const Vec3 x{1, 0, 0};
    const Vec3 y{0, 1, 0};
    EXPECT_EQ(counts_of(loop_of({at(Prismatic, {}, x), at(Prismatic, x, y), at(Prismatic, y, x + y)})),
              (Counts{1, 0, 1, "planar-translation"}));
    EXPECT_EQ(counts_of(loop_of({at(Prismatic, {}, x), at(Prismatic, x, y), at(Prismatic, y)})),
              (Counts{0, 0, 0, "translation"}));
    EXPECT_EQ(counts_of(loop_of({at(Revolute, x, x), at(Revolute, y, y), at(Revolute, {0, 1, 1}, {0, 1, 1}),
                                 at(Revolute, {1, 0, 2}, {1, 0, 2})})),
              (Counts{1, 0, 1, "spherical"}));
    EXPECT_EQ(
        counts_of(loop_of({at(Helical, {}), at(Helical, y), at(Helical, {3, 2, 0}), at(Helical, {3, 0, 0})})),
        (Counts{1, 0, 1, "pseudo-planar"}));
    EXPECT_EQ(counts_of(loop_of(
                  {at(Revolute, {}), at(Helical, y), at(Revolute, {3, 2, 0}), at(Cylindrical, {3, 0, 0})})),
              (Counts{1, 0, 1, "schoenflies"}));
    EXPECT_EQ(counts_of(loop_of({at(Revolute, {}), at(Revolute, {0, 0, 3})})), (Counts{1, 0, 1, "revolute"}));
    EXPECT_EQ(counts_of(example_mechanism("29-rssr")), (Counts{1, 1, 2, "general"}));
}

TEST(Mobility, TheGeometryOverrulesTheFormulaAndANoteSaysWhy) {
    SketchTask bennett = example_mechanism("27-bennett");
    EXPECT_EQ(counts_of(bennett), (Counts{1, 0, -2, "general"}));
    EXPECT_THAT(solve(bennett).notes, Contains(HasSubstr("3 constraints redundant")));
    bennett.joints[1].axis.x += 1;
    EXPECT_EQ(counts_of(bennett), (Counts{0, 0, -2, "general"}));

    const SketchTask stretched = pinned_four_bar({0, 0}, {2, 0}, {5, 0}, {9, 0});
    EXPECT_EQ(counts_of(stretched), (Counts{0, 0, 1, "planar"}));
    EXPECT_THAT(solve(stretched).notes, Contains(HasSubstr("shaky")));

    const SketchTask folded = pinned_four_bar({0, 0}, {4, 0}, {14, 0}, {10, 0});
    EXPECT_EQ(counts_of(folded), (Counts{1, 0, 1, "planar"}));
    EXPECT_THAT(solve(folded).notes, Contains(HasSubstr("singular posture")));
}

TEST(Mobility, AFiveLeggedPlatformHasOneFreedomAndAJackDrivesIt) {
    Random random(5);
    const auto point = [&](double z) {
        return Vec3{random.between(-3, 3), random.between(-3, 3), z + random.between(-1, 1)};
    };
    SketchTask task{.driver = 0, .in_space = true};
    for (const char* leg : {"a", "b", "c", "d", "e"}) {
        task.joints.insert(task.joints.end(),
                           {{Spherical, "ground", leg, point(0)}, {Spherical, leg, "platform", point(4)}});
    }
    EXPECT_EQ(counts_of(task), (Counts{1, 5, 6, "general"}));

    const Vec3 foot = point(0);
    const Vec3 head = point(4);
    task.joints.insert(task.joints.end(), {{Spherical, "ground", "tube", foot},
                                           {Spherical, "rod", "platform", head},
                                           {Prismatic, "tube", "rod", head, head - foot}});
    task.driver = task.joints.size() - 1;
    EXPECT_EQ(counts_of(task), (Counts{1, 6, 7, "general"}));
    const Study result = study({.task = task});
    ASSERT_EQ(result.motion->shown_branch().dead_points().size(), 2U);
    for (const Posture& posture : result.motion->shown_run().samples) {
        ASSERT_LT(joint_misfit(task, posture), 1e-9);
        EXPECT_NEAR(norm(posture.places.back().on_second - foot), norm(head - foot) + posture.input, 1e-9);
    }
}

TEST(Mobility, AShakyPartAddsNoFreedomAndDoesNotStopTheRest) {
    SketchTask task = pinned_four_bar({0, 0}, {1, 2}, {7, 6}, {8, 0});
    task.joints.insert(task.joints.end(), {{Revolute, "ground", "a", {0, -3, 0}},
                                           {Revolute, "a", "b", {3, -3, 0}},
                                           {Revolute, "b", "ground", {8, -3, 0}}});
    EXPECT_EQ(counts_of(task).dof, 1);
    EXPECT_TRUE(study({.task = task}).motion->shown_branch().closed());
}

TEST(Mobility, ASketchIsToldWhatItLacks) {
    const SketchTask whole = pinned_four_bar({0, 0}, {1, 2}, {7, 6}, {8, 0});
    EXPECT_EQ(lack_of(whole), "");
    EXPECT_THAT(lack_of({}), HasSubstr("no links"));
    EXPECT_THAT(lack_of({.joints = {{Revolute, "a", "b"}}}), HasSubstr("fixed to the ground"));
    SketchTask task = whole;
    task.driver.reset();
    EXPECT_THAT(lack_of(task), HasSubstr("no driver"));
    task = whole;
    task.joints.pop_back();
    EXPECT_THAT(lack_of(task), HasSubstr("“output” is loose: it has only one joint"));
    task = whole;
    task.tracers.push_back({"stray"});
    EXPECT_THAT(lack_of(task), HasSubstr("“stray” is loose"));
    EXPECT_EQ(counts_of(task), (Counts{4, 0, 4, "planar"}));
    task = whole;
    task.joints[3].first = "fifth";
    task.joints.push_back({Revolute, "fifth", "ground", {5, -2, 0}});
    EXPECT_THAT(lack_of(task), HasSubstr("2 freedoms"));
    task = whole;
    task.joints.insert(task.joints.end(), {{Revolute, "ground", "a", {0, -3, 0}},
                                           {Revolute, "a", "b", {3, -5, 0}},
                                           {Revolute, "b", "ground", {8, -3, 0}}});
    task.driver = 4;
    EXPECT_THAT(lack_of(task), HasSubstr("not at joint E"));
    task = example_mechanism("29-rssr");
    task.driver = 1;
    EXPECT_THAT(lack_of(task), HasSubstr("cannot be the driver"));
}

} // namespace
} // namespace lw::test
