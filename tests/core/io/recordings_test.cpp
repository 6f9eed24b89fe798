#include "core/io/import/import.h"
#include "core/study/study.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "tests/support/workbench.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

// Tables as trackers and scripts write them, of one crank-rocker's coupler.
namespace lw::test {
namespace {

Pose2 coupler_at(double crank) {
    const Vec2 joint = 35 * direction(crank);
    const Vec2 span = Vec2{100, 0} - joint;
    const double angle =
        angle_of(span) + std::acos((110 * 110 + squared_norm(span) - 80 * 80) / (220 * norm(span)));
    return {joint + rotated({60, 45}, angle), angle};
}

constexpr double crank_step = 0.21;

/// The row's pattern has the frame, the time, x and y, and then x and y of a second point.
std::string recording(const std::string& header, const std::string& row, int rows = 30) {
    std::string text = header + "\n";
    for (int i = 0; i < rows; ++i) {
        const Pose2 pose = coupler_at(crank_step * i);
        const Vec2 second = pose.to_world({30, 0});
        text += fmt::format(fmt::runtime(row), i + 7, 0.04 * i, pose.position.x, pose.position.y, second.x,
                            second.y) +
                "\n";
    }
    return text;
}

Imported imported(const std::string& text, const TableOptions& options = {}) {
    const Workbench bench;
    return load_design_or_table(bench.write("table.csv", text), options);
}

void expect_the_path(const Imported& read, const std::string& about) {
    const auto& path = std::get<PathTask>(read.design.task);
    ASSERT_EQ(path.points.size(), 30U) << about;
    EXPECT_FALSE(path.on_sphere()) << about;
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        EXPECT_EQ(path.points[i],
                  PathPoint{in_plane(coupler_at(crank_step * static_cast<double>(i)).position)})
            << about;
    }
}

TEST(Recordings, XAndYAreFoundInsideLongerNames) {
    for (const auto& [header, row] : std::vector<std::pair<std::string, std::string>>{
             {"Frame,Time_s,X_px,Y_px", "{0},{1},{2},{3}"},
             {"Time (ms),Toe X,Toe Y", "{1},{2},{3}"},
             {"t,x,y", "{1},{2},{3}"},
             {"timestamp\tposY\tposX", "{1}\t{3}\t{2}"},
             {"frame;LHEE_X [mm];LHEE_Y [mm];likelihood", "{0};{2};{3};0.9"},
             {"t,vx,vy,x,y,ax,ay", "{1},{4},{5},{2},{3},{5},{4}"},
             {"Time,ankleX,ankleY,ankle x velocity,ankle y velocity", "{1},{2},{3},{4},{5}"},
             {"Frame,Sub Frame,X,Y,Z\n,,mm,mm,mm", "{0},0,{2},{3},12"},
             {"t,x,y\ns,mm,mm", "{1},{2},{3}"}}) {
        expect_the_path(imported(recording(header, row)), header);
        expect_the_path(imported(recording(header, row), {TableKind::Path}), header);
    }
}

TEST(Recordings, PointsAreReadAsProgramsPrintThem) {
    for (const char* row : {"({2}, {3})", "  [{2}, {3}],", "P{0} = ({2}, {3})", "{{{2}, {3}}},",
                            "\"({2}, {3})\"", "[{2} {3}]"}) {
        expect_the_path(imported(recording("", row)), row);
    }
    std::string one_line = recording("[", "({2}, {3}), ") + "]";
    std::erase(one_line, '\n');
    expect_the_path(imported(one_line), "one line");
    expect_the_path(imported(recording("", "{2},{3},0"), {TableKind::Path}), "a z of zero");
    EXPECT_THAT([] { imported("(1, 2)\n(3, 4), (5, 6)\n(7, 1e99)\n"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("line 3")));
}

TEST(Recordings, WhatIsUnclearIsAskedAndCanBeAnswered) {
    for (const auto& [header, row] :
         std::vector<std::pair<std::string, std::string>>{{"foo,bar,baz", "{1},{2},{3}"},
                                                          {"", "{1},{2},{3}"},
                                                          {"hip x,toe x,toe y,hip y", "{4},{2},{3},{5}"}}) {
        const std::string text = recording(header, row);
        EXPECT_THAT([&] { imported(text, {TableKind::Path}); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr("--columns")))
            << header;
        expect_the_path(imported(text, {.columns = {{Role::X, "2"}, {Role::Y, "3"}}}), header);
    }
    expect_the_path(
        imported(recording("foo,bar", "{3},{2}"), {.columns = {{Role::X, "Bar"}, {Role::Y, "foo"}}}),
        "by heading");
    EXPECT_THROW(imported(recording("foo,bar", "{3},{2}"), {TableKind::Path}), InputError);
}

TEST(Recordings, TwoPointsOnOneBodyGivePoses) {
    for (const char* header :
         {"t,xA,yA,xB,yB", "time,x1,y1,x2,y2", "t,Ax,Ay,Bx,By", "t,heel_x,heel_y,toe_x,toe_y", "t,x,y,x,y"}) {
        const std::vector<Pose2> poses =
            std::get<PlanarMotionTask>(imported(recording(header, "{1},{2},{3},{4},{5}")).design.task)
                .plain_poses();
        EXPECT_EQ(poses.at(9).position, coupler_at(9 * crank_step).position) << header;
        EXPECT_NEAR(poses.at(9).angle, coupler_at(9 * crank_step).angle, 1e-12) << header;
    }
    EXPECT_THAT([] { imported(recording("t,xA,yA,xB,yB", "{1},{2},{3},0,0")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("are not on one rigid body")));
}

TEST(Recordings, TheTimeIsOfferedAsTheTiming) {
    EXPECT_THAT(imported(recording("t,x,y", "{1},{2},{3}")).notes,
                testing::Contains(testing::HasSubstr("--timed")));
    const auto input_at = [](const Imported& read, std::size_t point) {
        return must(std::get<PathTask>(read.design.task).points.at(point).input);
    };
    const Imported laps = imported(recording("frame,x,y", "{0},{2},{3}", 75), {.timed = true});
    EXPECT_NEAR(input_at(laps, 70), 70 * crank_step, 0.01);
    const Imported open = imported(recording("t,x,y", "{1},{2},{3}", 11), {.timed = true, .sweep = 2});
    EXPECT_NEAR(input_at(open, 4), 0.8, 1e-12);

    std::string slowing = "t,x,y\n"; // an even lap, whose point slows down as it closes
    for (int i = 0; i < 20; ++i) {
        const double angle = radians(18 * i);
        slowing += fmt::format("{},{},{}\n", 50 * i, 60 * std::cos(angle),
                               20 * std::sin(angle) + 5 * std::cos(2 * angle));
    }
    EXPECT_NEAR(input_at(imported(slowing, {.timed = true}), 19), radians(342), 1e-9);
}

TEST(Recordings, ASphereNeedNotBeAboutTheOrigin) {
    const Vec3 centre{100, 20, -7};
    const auto direction_at = [](int i) {
        return unit(in_plane(coupler_at(crank_step * i).position) + Vec3{-30, -60, 90});
    };
    std::string text = "x,y,z\n";
    for (int i = 0; i < 30; ++i) {
        const Vec3 point = centre + 50 * direction_at(i);
        text += fmt::format("{:.4f},{:.4f},{:.4f}\n", point.x, point.y, point.z);
    }
    const auto path = std::get<PathTask>(imported(text).design.task);
    EXPECT_TRUE(path.on_sphere());
    EXPECT_NEAR(path.radius, 50, 0.01);
    EXPECT_LT(distance(unit(path.points[11].position), direction_at(11)), 1e-4);
    EXPECT_THAT([] { imported(recording("x,y,z", "{2},{3},{1}")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("not on a sphere")));
}

TEST(Recordings, OneCycleIsFittedToAllLaps) {
    for (const int rows : {35, 60, 100}) {
        const Solution solution = solve(imported(recording("x,y", "{2},{3}", rows)).design.task);
        EXPECT_NEAR(must(solution.get<PathDetails>().laps), (rows - 1) * crank_step / full_turn, 0.1);
        EXPECT_LT(solution.linkages.at(0).error.max, 1e-4) << rows;
        EXPECT_EQ(solution.linkages.at(0).verdict.visits.size(), static_cast<std::size_t>(rows));
        EXPECT_THAT(solution.notes, testing::Contains(testing::HasSubstr("one closed cycle")));
    }
}

TEST(Recordings, APathThatOnlyCrossesOrRetracesItselfHasNoLaps) {
    const auto laps_of = [](const auto& point_at) {
        PathTask path;
        for (int i = 0; i < 60; ++i) {
            path.points.push_back({in_plane(point_at(i / 60.0))});
        }
        return solve(path, {.preview = true}).get<PathDetails>().laps;
    };
    const auto eight = [](double t) {
        return Vec2{2 * std::sin(full_turn * t), std::sin(2 * full_turn * t)};
    };
    EXPECT_EQ(laps_of(eight), std::nullopt);
    EXPECT_EQ(laps_of([](double t) { return Vec2{std::sin(5 * t), 0.02 * t}; }), std::nullopt);
    EXPECT_EQ(laps_of([](double t) { return (1 + 3 * t) * direction(12 * t); }), std::nullopt);
    EXPECT_NEAR(must(laps_of([&](double t) { return eight(1.525 * t); })), 1.5, 0.02);
}

} // namespace
} // namespace lw::test
