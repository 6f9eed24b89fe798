#include "core/io/import/import.h"
#include "core/text/errors.h"

#include <gmock/gmock.h>

namespace lw {
namespace {

using namespace std::string_literals;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

Imported read(const std::string& bytes, const TableOptions& options = {}) {
    const Table table = parse_table(bytes);
    return import_table(table, guess_mapping(table, options.kind), options);
}

std::string utf16(const std::string& ascii, bool little_endian) {
    std::string wide;
    for (const char letter : ascii) {
        wide += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
    }
    return wide;
}

void expect_the_poses(const Imported& imported, Unit unit = Unit::Millimetre) {
    const std::vector<Pose2> expected{
        {{0, 1.5}, radians(10)}, {{1200.25, -29}, radians(-45)}, {{7, 8}, radians(90)}};
    const std::vector<Pose2> poses = std::get<PlanarMotionTask>(imported.design.task).plain_poses();
    EXPECT_EQ(imported.design.unit, unit);
    ASSERT_EQ(poses.size(), expected.size());
    for (std::size_t i = 0; i < poses.size(); ++i) {
        EXPECT_LT(distance(poses[i].position, expected[i].position), 1e-9);
        EXPECT_NEAR(poses[i].angle, expected[i].angle, 1e-9);
    }
}

TEST(Tables, RotationsInSpaceAreReadInEveryNotation) {
    const TableOptions options{.euler = EulerConvention::named("extrinsic-xzy")};
    for (const std::string turn :
         {"ax,ay,az,angle\n0,0,2,90", "w,qx,qy,qz\n1,0,0,1", "roll,pitch,yaw (rad)\n0,0,1.5707963268",
          "euler1,euler2,euler3\n0,90,0"}) {
        const SpacePose attitude = std::get<SphericalMotionTask>(read(turn, options).design.task).poses.at(0);
        EXPECT_LT(distance(attitude.pose().rotation.x, {0, 1, 0}), 1e-9) << turn;
        const std::string placed =
            "x,y,z," + turn.substr(0, turn.find('\n')) + "\n1,2,3," + turn.substr(turn.find('\n') + 1);
        const SpacePose pose = std::get<SpatialMotionTask>(read(placed, options).design.task).poses.at(0);
        EXPECT_LT(distance(pose.pose().to_world({1, 0, 0}), {1, 3, 3}), 1e-9) << placed;
    }
    const auto refusal = [](const char* cause) {
        return testing::ThrowsMessage<InputError>(HasSubstr(cause));
    };
    EXPECT_THAT([] { read("euler1,euler2,euler3\n0,90,0"); }, refusal("name it with --euler"));
    EXPECT_THAT([] { read("ax,ay,az,angle\n0,0,1,5\n0,0,0,5"); }, refusal("line 3"));
    EXPECT_THAT([] { read("0,0,1,5", {TableKind::SphericalMotion}); }, refusal("name the columns"));
}

TEST(Tables, InchesAreToldFromTheInputBetweenSpaces) {
    expect_the_poses(read("x y angle\nin in deg\n0 1.5 10\n1200.25 -29 -45\n7 8 90\n"), Unit::Inch);
    expect_the_poses(read("x y angle\n0 in 1.5 in 10 deg\n1200.25 in -29 in -45 deg\n7 in 8 in 90 deg\n"),
                     Unit::Inch);
    EXPECT_EQ(std::get<FunctionTask>(read("in rad out rad\n1 2\n").design.task).points.at(0).input, 1);
}

TEST(Tables, NoRowOrColumnIsTakenForWhatItIsNot) {
    const auto refusal = [](const char* cause) {
        return testing::ThrowsMessage<InputError>(HasSubstr(cause));
    };
    for (const std::string failed : {"#NULL!", "#SPILL!", "#BEZUG!", "#DIV/0!", "#NAME?", "#N/A"}) {
        EXPECT_THAT([&] { read("x,y,angle\n1,2,30\n" + failed + ",10,20\n"); }, refusal("line 3")) << failed;
    }
    for (const std::string summary : {"SUM", "Totals", "Total:", "MEAN"}) {
        EXPECT_THAT([&] { read("no,x,y,angle\n1,1,2,30\n" + summary + ",1,2,30\n"); }, refusal("summary"))
            << summary;
    }
    EXPECT_THAT([] { read("input,output,velocity (deg/s)\n10,20,3\n"); }, refusal("not time"));
    EXPECT_EQ(
        std::get<FunctionTask>(read("input,output,rate (rad/rad)\n10,20,3\n").design.task).points.at(0).rate,
        3);
    EXPECT_THAT(read("yaw,pitch,roll\n0.5,0.2,1.1\n").notes, testing::Contains(HasSubstr("radians")));
}

TEST(Tables, FilesAsPeopleSaveThemGiveTheSamePoses) {
    const std::string clean = "x,y,angle\n0,1.5,10\n1200.25,-29,-45\n7,8,90\n";
    for (
        const std::string& text : {
            clean,
            "\xEF\xBB\xBF" + clean,
            "\xFF\xFE" + utf16(clean, true),
            "\xFE\xFF" + utf16(clean, false),
            utf16(clean, true),
            "x;y;angle (\xB0)\r\n0;1,5;10\xB0\r\n1.200,25;-29;-45\xB0\r\n7;8;90\xB0\r\n"s,
            "sep=;\nx;y;angle\n0;1,5;10\n1 200,25;-29;-45\n7;8;90"s,
            "x\ty\tangle\r0\t1,5\t10\r1200,25\t-29\t-45\r7\t8\t90\r"s,
            "  x (mm)  y (mm)  angle (deg)\n  0   1.5  10\n 1200.25 −29. −45 \n 7 8 90 # open\n"s,
            "x y angle\n0 1,5 10\n1200,25 -29 -45\n7 8 90\n"s,
            "Lid, second try,,\nDrawn 2024\n\n# remark\nX, Y, THETA\n,,\n0, 1.5, 10,\n// more\n\"1,200.25\",-29.,-45,\n\n7,8,+9e1,\n"s,
            "No.,Rotation [deg],y_mm,x in mm,remark\n1,10,1.5,0,shut\n2,-45,-29,1200.25,\"half, \"\"or so\"\"\"\n3,90,8,7,open\n"s,
            "#,x,y,θ\n1,0,1.5,10\n2,1200.25,-29,-45\n3,7,8,90\n"s,
            "# x,y,angle\n0,1.5,10\n1200.25,-29,-45\n7,8,90\n"s,
            "x,y,angle\nmm,cm,rad\n0,0.15,0.17453292519943\n1200.25,-2.9,-0.78539816339745\n7,0.8,1.5707963267949\n"s,
            "x,y,cos,sin\n0,1.5,0.98480775301,0.17364817767\n1200.25,-29,0.7071,-0.7071\n7,8,0,1\n"s,
            "x,y,z,angle\n0 mm,1.5,0,10°\n1200.25mm,-29,0,-45 deg\n7,8,0,90\n"s,
        }) {
        SCOPED_TRACE(text);
        const Imported imported = read(text);
        expect_the_poses(imported);
        EXPECT_THAT(imported.notes, IsEmpty());
    }
}

TEST(Tables, AUnitInTheHeaderBecomesTheDesigns) {
    expect_the_poses(read("x (in),y (in),angle\n0,1.5,10\n1200.25,-29,-45\n7,8,90\n"), Unit::Inch);
    expect_the_poses(read("x,y,angle\n0,1.5,10\n1200.25,-29,-45\n7,8,90\n", {.unit = Unit::Metre}),
                     Unit::Metre);
}

TEST(Tables, WithoutAHeaderTheKindIsGivenOrTheGuessIsSaid) {
    const std::string bare = "0,1.5,10\n1200.25,-29,-45\n7,8,90\n";
    expect_the_poses(read(bare, {TableKind::PlanarMotion}));
    expect_the_poses(read("1,0,1.5,10\n2,1200.25,-29,-45\n3,7,8,90\n", {TableKind::PlanarMotion}));
    EXPECT_THAT(read(bare).notes, Contains(HasSubstr("read as x, y, angle")));
    EXPECT_EQ(std::get<PathTask>(read(bare, {TableKind::Path}).design.task).points[2].input, radians(90));
}

TEST(Tables, TheHeaderTellsTheKind) {
    for (const char* header :
         {"input,output", "ψ,φ", "Angle in,Angle out", "theta2 (deg),theta4 (deg)", "in,out"}) {
        const FunctionPoint point =
            std::get<FunctionTask>(read(header + "\n10,20\n30,45\n"s).design.task).points[1];
        EXPECT_EQ(point, (FunctionPoint{radians(30), radians(45)})) << header;
    }
    EXPECT_EQ(std::get<PathTask>(read("y,x,weight\n1,2,0.5\n").design.task).points[0],
              (PathPoint{{2, 1}, std::nullopt, {0.5}}));
    EXPECT_EQ(
        std::get<FunctionTask>(read("x,y\n10,20\n", {TableKind::Function}).design.task).points[0].output,
        radians(20));
}

TEST(Tables, WhatIsLeftOutOrAssumedIsSaid) {
    EXPECT_THAT(read("x,y,angle,force\n0,0,10,5.5\n").notes, Contains("Column 4 was not used."));
    EXPECT_THAT(read("x,y,angle\n0,0,10\nSource: a drawing\n").notes, Contains(HasSubstr("Line 3 is text")));
    EXPECT_THAT(read("x,y,angle\n0,0,0.3\n1,1,1.57\n").notes, Contains(HasSubstr("read as degrees")));
}

TEST(Tables, DoubtAndDamageAreNamedWithTheirPlace) {
    struct Fault {
        std::string text;
        std::string message;
    };
    std::string long_table = "x,y\n";
    for (int i = 0; i <= 100'000; ++i) {
        long_table += "1,2\n";
    }
    const std::vector<Fault> faults{
        {"", "the file is empty"},
        {"Dear reader,\nno numbers here", "no row holds two or more numbers"},
        {"PK\x03\x04rest", "workbook"},
        {"1,2\n3,4\n", "line 1: without a header, 2 columns could be more than one kind of task"},
        {"1,5,6\n2,7,8\n3,9,9\n", "3 columns could be more than one kind of task"},
        {"1,5,2,5\n3,5,4,5\n", "it is unclear what 4 columns"},
        {"x,y,tilt\n0,0,10\n5,5,20\n", "line 1, column 3 \"tilt\": this column name is unknown"},
        {"x\ty\tangle\n1,250\t2\t3\n",
         "line 2, column 1 \"x\": the mark in \"1,250\" could be a decimal mark"},
        {"x;y;angle\n1,5;2,5;3\n1;2.5;3\n", "line 3, column 2 \"y\": \"2.5\" does not use a decimal comma"},
        {"x,y,angle\n1,5,2,5,30\n", "line 2: the row has 5 cells, but the header has only 3"},
        {"x,y,angle\n1,two,three\n4,5,6\n", "line 2, column 2 \"y\": \"two\" is not a number"},
        {"1,two,three\n4,5,6\n7,8,9\n", "line 1, column 2: \"two\" is not a number"},
        {"x,y,angle\n1,2,3\n#N/A,5,6\n", "line 3, column 1 \"x\": \"#N/A\" is not a number"},
        {"x,y,angle\n1,2,3\n4,5\n", "line 3, column 3 \"angle\": the cell is empty"},
        {"x,y,angle\n1,2,NaN\n", "\"NaN\" is not a number"},
        {"x,y,angle\n1,2e40,3\n", "beyond the limit"},
        {"x (ft),y,angle\n1,2,3\n", "\"ft\" is not a known unit"},
        {"x,y,angle (mm)\n1,2,3\n", "the angle cannot be in mm"},
        {"x,y,x,angle\n1,2,3,4\n", "an earlier column already holds the x"},
        {"x,y,z,angle\n1,2,3,4\n5,6,7,8\n", "a planar task has no z"},
        {"x,y,cos,sin\n1,2,3,4\n", "cos and sin do not give a direction"},
        {"pose,x,y,angle\nA,1,2,3\nTotal,1,2,3\n", "line 3, column 1 \"pose\": this looks like a summary"},
        {long_table, "line 100002: the table has more than the limit of 100000 rows"},
        {"1,2" + std::string(200, ',') + "3\n", "more than the limit of 100 columns"},
    };
    for (const Fault& fault : faults) {
        EXPECT_THAT([&] { read(fault.text); }, testing::ThrowsMessage<InputError>(HasSubstr(fault.message)));
    }
    EXPECT_EQ(std::get<PathTask>(read("x\ty\n1,250\t2\n", {.decimal = DecimalMark::Comma}).design.task)
                  .points[0]
                  .position.x,
              1.25);
}

} // namespace
} // namespace lw
