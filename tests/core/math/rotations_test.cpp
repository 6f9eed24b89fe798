#include "core/tasks/longer/draft/postures.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

namespace lw::test {

namespace {

double gap(const Rotation3& a, const Rotation3& b) {
    return distance(a.x, b.x) + distance(a.y, b.y) + distance(a.z, b.z);
}

TEST(Rotations, EveryNotationGivesItsRotationBack) {
    std::vector<Attitude> notations{AxisAngle{}, Quaternion{}};
    for (const EulerConvention& convention : EulerConvention::all()) {
        notations.emplace_back(EulerAngles{convention});
        EXPECT_EQ(EulerConvention::named(convention.name()), convention);
    }
    ASSERT_EQ(notations.size(), 26U);
    Random random(1);
    for (const double angle : {0.0, 1e-5, 1.0, pi / 2, pi}) {
        // About the coordinate axes these are the gimbal locks.
        for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}, unit(random_vector(random))}) {
            for (const Attitude& notation : notations) {
                const Rotation3 rotation = rotation_by(angle * axis);
                EXPECT_LT(gap(rotation_of(written_like(notation, rotation)), rotation), 1e-10);
            }
        }
    }
}

TEST(Rotations, IntrinsicAnglesTurnAboutTheMovedAxes) {
    const auto tip_of_z = [](const char* name) {
        return rotation_of(EulerAngles{must(EulerConvention::named(name)), {pi / 2, pi / 2, 0}}).z;
    };
    EXPECT_LT(distance(tip_of_z("intrinsic-zyx"), {0, 1, 0}), 1e-15);
    EXPECT_LT(distance(tip_of_z("extrinsic-zyx"), {1, 0, 0}), 1e-15);
    EXPECT_FALSE(EulerConvention::named("intrinsic-zzx"));
}

TEST(Screws, TurningAndSlidingOnTheAxisIsTheDisplacement) {
    Random random(2);
    for (int trial = 0; trial < 50; ++trial) {
        const Pose3 displacement = trial == 0 ? Pose3{{}, {1, 2, 3}} : random_pose(random);
        const Screw screw = screw_of(displacement, random_vector(random));
        const Vec3 point = random_vector(random);
        const Vec3 screwed = screw.axis.at(screw.slide) +
                             rotation_by(screw.angle * screw.axis.along)(point - screw.axis.point);
        EXPECT_LT(distance(screwed, displacement.to_world(point)), 1e-12);
    }
}

} // namespace

} // namespace lw::test
