#include "core/math/random.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/study/study.h"
#include "core/tasks/sketch/adding_elements.h"
#include "core/tasks/sketch/moving_points.h"
#include "core/tasks/sketch/sketch_parts.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

Vec2 place_of(const Mechanism& mechanism, std::size_t joint) {
    return flat(mechanism.joints[joint].point);
}

TEST(SketchEditing, DraggingKeepsEveryLockAndLeavesTheOtherPivotsAlone) {
    Random random(5);
    for (int trial = 0; trial < 30; ++trial) {
        Mechanism sketch = example_mechanism("24-watt-six-bar");
        for (const LinkSpan& span : link_spans(sketch)) {
            set_lock(sketch,
                     lock_for(sketch, span, random.between(0, 1) < 0.7 ? Locked::Length : Locked::Angle),
                     span.link != ground_link && random.between(0, 1) < 0.6);
        }
        const Mechanism before = sketch;
        const std::size_t dragged = trial % sketch.joints.size();
        move_point(sketch, place_of(sketch, dragged),
                   place_of(sketch, dragged) + Vec2{random.between(-30, 30), random.between(-30, 30)}, 0);
        sketch.drop_unused_links();
        ASSERT_EQ(sketch.locks.size(), before.locks.size());
        for (std::size_t i = 0; i < sketch.locks.size(); ++i) {
            EXPECT_NEAR(value_of(sketch.locks[i]), value_of(before.locks[i]), 1e-8);
        }
        for (const std::size_t pivot : sketch.joints_on(ground_link)) {
            EXPECT_TRUE(pivot == dragged || place_of(sketch, pivot) == place_of(before, pivot));
        }
    }
}

TEST(SketchEditing, ATypedLengthIsLockedSoItsPinFollowsThePivotOrKeepsToItsCircle) {
    Mechanism sketch = pinned_four_bar({}, {0, 20}, {70, 50}, {80, 0});
    ASSERT_TRUE(set_dimension(sketch, 1, Locked::Length, 25));
    move_point(sketch, {}, {-40, 5}, 0);
    EXPECT_EQ(place_of(sketch, 0), (Vec2{-40, 5}));
    EXPECT_NEAR(distance(place_of(sketch, 0), place_of(sketch, 1)), 25, 1e-9);
    move_point(sketch, place_of(sketch, 1), {-40, 105}, 0);
    EXPECT_LT(distance(place_of(sketch, 1), {-40, 30}), 1e-3);
    ASSERT_TRUE(set_dimension(sketch, 1, Locked::Angle, 0));
    EXPECT_LT(distance(place_of(sketch, 1), {-15, 5}), 1e-6);
}

TEST(SketchEditing, ACylinderStaysStraightAndKeepsItsSizes) {
    Mechanism sketch = pinned_four_bar({}, {0, 60}, {70, 50}, {80, 0});
    ASSERT_TRUE(add_cylinder(sketch, {-150, 20}, {0, 60}, 1));
    const std::size_t joint = sketch.joints.size() - 1;
    EXPECT_EQ(sketch.driver, joint);
    ASSERT_TRUE(set_cylinder(sketch, joint, 160, 35));
    EXPECT_NEAR(must(cylinder_at(sketch, joint)).length(), 160, 1e-9)
        << "it was too short, and has pushed the mechanism on";
    move_point(sketch, {-150, 20}, {-150, -10}, 0);
    const Interval lengths = must(cylinder_at(sketch, joint)).lengths(must(sketch.joints[joint].limits));
    EXPECT_NEAR(lengths.low, 160, 1e-9);
    EXPECT_NEAR(lengths.length(), 35, 1e-9);
    EXPECT_FALSE(set_cylinder(sketch, joint, 900, 35));
}

TEST(SketchEditing, APinThatBecomesASliderSlidesAlongItsLinksAndGoesOnDoingSo) {
    Mechanism sketch = pinned_four_bar({}, {0, 20}, {30, 60}, {80, 0});
    change_type(sketch, 2, JointType::Prismatic, Unit::Millimetre);
    const auto is_along = [&](std::size_t pin) {
        return std::abs(cross(flat(sketch.joints[2].axis),
                              unit(place_of(sketch, 2) - place_of(sketch, pin)))) < 1e-12;
    };
    const std::size_t pin = sketch.joints[1].joins(sketch.joints[2].first) ? 1 : 3;
    EXPECT_TRUE(is_along(pin));
    move_point(sketch, place_of(sketch, pin), place_of(sketch, pin) + Vec2{7, -9}, 0);
    EXPECT_TRUE(is_along(pin));
}

TEST(SketchEditing, AMirroredMachineNeedsTheSameForces) {
    for (const char* name : {"55-wiper", "56-toggle-clamp", "57-excavator"}) {
        Design design = example_design(name);
        const ForceSummary before = must(must(study(design).summary).forces);
        Mechanism& sketch = std::get<SketchTask>(design.task).mechanism;
        ASSERT_FALSE(transform_places(sketch, places_of(sketch), {{10, 0}, {-1, 0}, true}));
        const ForceSummary after = must(must(study(design).summary).forces);
        EXPECT_NEAR(after.drivers[0].peak_effort() / before.drivers[0].peak_effort(), 1, 0.01) << name;
    }
}

TEST(SketchEditing, ACopyOfAMachineHasAsManyFreedomsAndItsOwnNames) {
    Mechanism sketch = example_mechanism("57-excavator");
    Mechanism copy = part_at(sketch, places_of(sketch));
    ASSERT_FALSE(transform_places(copy, places_of(copy), {.shift = {5000, 0}}));
    append(sketch, copy);
    const Solution solution = analysed(sketch);
    EXPECT_EQ(solution.get<SketchDetails>().kinematics->mobility().dof, 6);
    EXPECT_TRUE(solution.linkages.at(0).is_usable());
    EXPECT_TRUE(sketch.find_link("boom 1"));
    erase_places(sketch, places_of(copy));
    EXPECT_EQ(sketch.joints, example_mechanism("57-excavator").joints);
}

} // namespace
} // namespace lw::test
