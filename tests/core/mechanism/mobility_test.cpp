#include "core/math/random.h"
#include "core/study/study.h"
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

Counts counts_of(const Mechanism& mechanism) {
    const Mobility mobility = GeneralKinematics(mechanism).mobility();
    return {mobility.dof, mobility.idle, mobility.formula(), subgroup_name(mobility.group)};
}

std::string lack_of(const Mechanism& mechanism) {
    return GeneralKinematics(mechanism).lack().value_or("");
}

/// One loop, from the ground and back to it.
Mechanism loop_of(std::vector<NamedJoint> joints) {
    for (std::size_t i = 0; i < joints.size(); ++i) {
        joints[i].first = i == 0 ? "ground" : std::to_string(i);
        joints[i].second = i + 1 == joints.size() ? "ground" : std::to_string(i + 1);
    }
    return joined(joints, 0, Space::Spatial);
}

NamedJoint at(JointType type, Vec3 point, Vec3 axis = {0, 0, 1}) {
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
    Mechanism bennett = example_mechanism("27-bennett");
    EXPECT_EQ(counts_of(bennett), (Counts{1, 0, -2, "general"}));
    EXPECT_THAT(analysed(bennett).notes, Contains(HasSubstr("3 constraints redundant")));
    bennett.joints[1].axis.x += 1;
    EXPECT_EQ(counts_of(bennett), (Counts{0, 0, -2, "general"}));

    const Mechanism stretched = pinned_four_bar({0, 0}, {2, 0}, {5, 0}, {9, 0});
    EXPECT_EQ(counts_of(stretched), (Counts{0, 0, 1, "planar"}));
    EXPECT_THAT(analysed(stretched).notes, Contains(HasSubstr("shaky")));

    const Mechanism folded = pinned_four_bar({0, 0}, {4, 0}, {14, 0}, {10, 0});
    EXPECT_EQ(counts_of(folded), (Counts{1, 0, 1, "planar"}));
    EXPECT_THAT(analysed(folded).notes, Contains(HasSubstr("singular posture")));
}

TEST(Mobility, AFiveLeggedPlatformHasOneFreedomAndAJackDrivesIt) {
    Random random(5);
    const auto point = [&](double z) {
        return Vec3{random.between(-3, 3), random.between(-3, 3), z + random.between(-1, 1)};
    };
    Mechanism mechanism{.space = Space::Spatial, .driver = 0};
    for (const char* leg : {"a", "b", "c", "d", "e"}) {
        add_joints(mechanism, {{Spherical, "ground", leg, point(0)}, {Spherical, leg, "platform", point(4)}});
    }
    EXPECT_EQ(counts_of(mechanism), (Counts{1, 5, 6, "general"}));

    const Vec3 foot = point(0);
    const Vec3 head = point(4);
    add_joints(mechanism, {{Spherical, "ground", "tube", foot},
                           {Spherical, "rod", "platform", head},
                           {Prismatic, "tube", "rod", head, head - foot}});
    mechanism.driver = mechanism.joints.size() - 1;
    EXPECT_EQ(counts_of(mechanism), (Counts{1, 6, 7, "general"}));
    const Motion motion = moved(mechanism);
    ASSERT_EQ(motion.shown_branch().dead_points().size(), 2U);
    for (const Posture& posture : motion.shown_run().samples) {
        ASSERT_LT(joint_misfit(mechanism, posture), 1e-9);
        EXPECT_NEAR(norm(posture.place_of(mechanism.joints.back()).on_second - foot),
                    norm(head - foot) + posture.input, 1e-9);
    }
}

TEST(Mobility, AShakyPartAddsNoFreedomAndDoesNotStopTheRest) {
    Mechanism mechanism = pinned_four_bar({0, 0}, {1, 2}, {7, 6}, {8, 0});
    add_joints(mechanism, {{Revolute, "ground", "a", {0, -3, 0}},
                           {Revolute, "a", "b", {3, -3, 0}},
                           {Revolute, "b", "ground", {8, -3, 0}}});
    EXPECT_EQ(counts_of(mechanism).dof, 1);
    EXPECT_TRUE(moved(mechanism).shown_branch().closed());
}

TEST(Mobility, ASketchIsToldWhatItLacks) {
    const Mechanism whole = pinned_four_bar({0, 0}, {1, 2}, {7, 6}, {8, 0});
    EXPECT_EQ(lack_of(whole), "");
    EXPECT_THAT(lack_of({}), HasSubstr("no links"));
    EXPECT_THAT(lack_of(joined({{Revolute, "a", "b"}}, std::nullopt)), HasSubstr("fixed to the ground"));
    Mechanism mechanism = whole;
    mechanism.driver.reset();
    EXPECT_THAT(lack_of(mechanism), HasSubstr("no driver"));
    mechanism = whole;
    mechanism.joints.pop_back();
    EXPECT_THAT(lack_of(mechanism), HasSubstr("“output” is loose: it has only one joint"));
    mechanism = whole;
    mechanism.tracers.push_back({mechanism.link_named("stray")});
    EXPECT_THAT(lack_of(mechanism), HasSubstr("“stray” is loose"));
    EXPECT_EQ(counts_of(mechanism), (Counts{4, 0, 4, "planar"}));
    mechanism = whole;
    mechanism.joints[3].first = mechanism.link_named("fifth");
    add_joints(mechanism, {{Revolute, "fifth", "ground", {5, -2, 0}}});
    EXPECT_THAT(lack_of(mechanism), HasSubstr("2 degrees of freedom"));
    mechanism = whole;
    add_joints(mechanism, {{Revolute, "ground", "a", {0, -3, 0}},
                           {Revolute, "a", "b", {3, -5, 0}},
                           {Revolute, "b", "ground", {8, -3, 0}}});
    mechanism.driver = 4;
    EXPECT_THAT(lack_of(mechanism), HasSubstr("not at joint E"));
    mechanism = example_mechanism("29-rssr");
    mechanism.driver = 1;
    EXPECT_THAT(lack_of(mechanism), HasSubstr("cannot be the driver"));
}

} // namespace
} // namespace lw::test
