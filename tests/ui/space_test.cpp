#include "core/tasks/motion/space/space_task_scene.h"
#include "core/tasks/pose_set.h"
#include "tests/ui/window_fixture.h"
#include "ui/workspaces/task_page.h"

#include <QComboBox>
#include <QListWidget>

namespace lw::test {

namespace {

class SpaceWindow : public Window {
protected:
    const std::vector<SpacePose>& poses() { return *space_poses(window.document().design().task); }
    Projector project() { return Projector(window.canvas().view().camera); }
    QPoint pixel_in_space(const Vec3& point) { return pixel_of(project()(point)); }
    double pixel() { return window.canvas().view().viewport.pixel; }
};

TEST_F(SpaceWindow, APoseFollowsThePointerOverTheSphereAndTheLinkageFollowsThePose) {
    open_example("30-spherical-four-poses");
    const auto dot_of = [&] {
        return pixel_in_space(
            shown_frame(std::get<SphericalMotionTask>(window.document().design().task).radius,
                        poses()[1].pose())
                .position);
    };
    const QPoint target = dot_of() + QPoint(6, -5);
    const Design before = window.document().design();
    drag(dot_of(), target);
    EXPECT_LE((dot_of() - target).manhattanLength(), 2);
    EXPECT_NE(shown().design.chosen, before.chosen);
    EXPECT_LT(chosen().error.max, 1e-7);
    trigger("Undo Move pose");
    EXPECT_EQ(window.document().design(), before);
}

TEST_F(SpaceWindow, AnAxisSlidesAlongItsCurve) {
    open_example("30-spherical-four-poses");
    const std::vector<AdjustableJoint> before =
        adjustable_joints(shown().solution, poses()[0].pose(), true, pixel());
    drag(pixel_in_space(before.at(0).shown), pixel_in_space(before[0].shown) + QPoint(14, 9));
    const std::vector<AdjustableJoint> after =
        adjustable_joints(shown().solution, poses()[0].pose(), true, pixel());
    EXPECT_GT(norm(cross(after.at(0).pick.at, before[0].pick.at)), 0.005);
    EXPECT_LT(norm(cross(after.at(2).pick.at, before[2].pick.at)), 1e-7);
    EXPECT_LT(chosen().error.max, 1e-7);
}

TEST_F(SpaceWindow, ASelectedPoseHasArrowsThatMoveItAndRingsThatTurnIt) {
    open_example("33-three-poses-in-space");
    const Pose3 before = poses()[1].pose();
    const QPoint origin = pixel_in_space(before.position);
    drag(origin, origin);
    drag(origin - QPoint(0, 72), origin - QPoint(-15, 92));
    EXPECT_GT(poses()[1].position.y, before.position.y + 15 * pixel());
    EXPECT_EQ(poses()[1].position.x, before.position.x);
    EXPECT_EQ(poses()[1].position.z, before.position.z);

    const Pose3 moved = poses()[1].pose();
    const QPoint ring = pixel_in_space(moved.to_world({42 * pixel(), 0, 0}));
    drag(ring, ring + QPoint(-8, 8));
    EXPECT_EQ(poses()[1].position, moved.position);
    EXPECT_GT(shift_between(poses()[1].pose(), moved).angle, 0.1);
    EXPECT_LT(chosen().error.max, 1e-6);
}

TEST_F(SpaceWindow, RotationsAreTypedInAnyNotationAndAZeroAxisIsRefused) {
    open_example("33-three-poses-in-space");
    child<QComboBox>("notation").setCurrentText("Euler angles, intrinsic-zyx");
    type_in_table("poses", 0, 0, "30");
    EXPECT_LT(distance(poses()[0].pose().rotation.x, {std::sqrt(0.75), 0.5, 0}), 1e-12);
    child<QComboBox>("notation").setCurrentText("Axis and angle");
    const SpacePose before = poses()[0];
    type_in_table("poses", 0, 2, "0");
    EXPECT_EQ(poses()[0], before);
}

TEST_F(SpaceWindow, AConstraintIsDraggedAndItsLegsStayOnIt) {
    open_example("36-six-poses-and-a-plane");
    const auto spatial = [&] { return std::get<SpatialMotionTask>(window.document().design().task); };
    const JointConstraint before = spatial().constraints.at(0);
    const QPoint handle = pixel_in_space(shown_surface(spatial(), before).centre);
    drag(handle, handle + QPoint(5, 5), 2);
    ASSERT_NE(spatial().constraints[0], before);
    const std::vector<MeasuredLeg> legs = shown().solution.get<SpaceMotionDetails>().legs;
    ASSERT_FALSE(legs.empty());
    for (const MeasuredLeg& leg : legs) {
        EXPECT_NEAR(
            std::get<Plane>(spatial().constraints[0].surface).height_of(must(ball(leg.leg, DyadEnd::Fixed))),
            0, 1e-6);
    }
    EXPECT_FALSE(shown().solution.provisional);
}

TEST_F(SpaceWindow, TickedLegsAreInEveryPlatform) {
    open_example("36-six-poses-and-a-plane");
    child<QListWidget>("legs").item(5)->setCheckState(Qt::Checked);
    const Solution& solution = shown().solution;
    const Leg ticked = solution.get<SpaceMotionDetails>().legs.at(5).leg;
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        const std::array legs = std::get<Platform>(linkage.shape).legs;
        EXPECT_EQ(std::count(legs.begin(), legs.end(), ticked), 1);
    }
}

} // namespace

} // namespace lw::test
