#include "core/io/design/design_file.h"
#include "core/tasks/motion/dyad_derivation.h"
#include "core/views/report_figures.h"
#include "tests/support/planted.h"
#include "tests/support/planted_space.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {

namespace {

double largest_misfit(const Matrix& matrix, const std::vector<double>& terms) {
    double largest = 0;
    for (std::size_t row = 0; row < matrix.rows(); ++row) {
        double sum = 0;
        for (std::size_t column = 0; column < matrix.columns; ++column) {
            sum += matrix.entries[row * matrix.columns + column] * terms.at(column);
        }
        largest = std::max(largest, std::abs(sum));
    }
    return largest;
}

TEST(Derivation, PlantedDyadsAndLegsSatisfyTheMatricesThatAreShown) {
    Random random(3);
    const Planted planted = plant(Type::RR, Type::RR, random);
    const Matrix planar = dyad_matrix(poses_along(planted, 5, 2));
    const auto terms = [](Vec2 a, Vec2 x) {
        return std::vector{dot(a, x), cross(x, a), a.x, a.y, x.x, x.y, 1.0};
    };
    const auto& crank = std::get<RRDyad>(planted.linkage.driver);
    EXPECT_EQ(planar.rows(), 4U);
    EXPECT_LT(largest_misfit(planar, terms(crank.fixed, crank.moving)), 1e-9);
    EXPECT_GT(largest_misfit(planar, terms(crank.moving, crank.fixed)), 1e-3);

    const Pose3 start = random_pose(random);
    const std::array legs = plant_legs("SS SS SS SS SS", start, random);
    const auto [a, x, length] = std::get<SSLeg>(legs[0]);
    std::vector<double> products;
    for (const Vec3& part : {a.x * x, a.y * x, a.z * x, a, x}) {
        products.insert(products.end(), {part.x, part.y, part.z});
    }
    products.push_back(1);
    EXPECT_LT(largest_misfit(dyad_matrix(walk(closure_of(legs), start, 7, 0.3), true), products), 1e-9);
}

TEST(Derivation, TheConditionIgnoresUnits) {
    EXPECT_NEAR(scaled_condition({2, {1000, 0, 0, 0.001}}), 1, 1e-12);
    // Unit columns 60° apart have the singular values √1.5 and √0.5.
    EXPECT_NEAR(scaled_condition({2, {7, 1, 0, std::sqrt(3.0)}}), std::sqrt(3.0), 1e-12);
    EXPECT_EQ(condition_text(scaled_condition({3, {1, 2, 3, 2, 4, 6}})), "unbounded");
}

TEST(Derivation, AFunctionsStructuralErrorIsTheVerdictsInDegrees) {
    const Study found = study(load_design(example_file("12-logarithm")));
    EXPECT_THAT(std::get<Prose>(design_derivation(found).front().parts.back()).text,
                testing::HasSubstr("error of the output is 0.0201°"));
}

TEST(Derivation, ALowerBoundIsRoundedDown) {
    EXPECT_EQ(format_least_angle(radians(29.96), 0), "29°");
    EXPECT_EQ(format_least_angle(radians(29.96)), "29.9°");
    EXPECT_EQ(format_least_angle(std::asin(0.5)), "30°");
}

void expect_on_line_and_circle(const Study& found, const std::string& name) {
    for (const double fraction : {0.13, 0.58}) {
        const double input = must(found.motion).shown_branch().inputs.at(fraction);
        if (const std::optional<LineAndCircle> loop = line_and_circle(found, input)) {
            EXPECT_NEAR(std::hypot(loop->line.a, loop->line.b), 1, 1e-12) << name;
            EXPECT_LT(std::min(std::abs(wrap_near(loop->root(1) - loop->angle)),
                               std::abs(wrap_near(loop->root(-1) - loop->angle))),
                      1e-6)
                << name;
        }
    }
}

TEST(Derivation, EveryExampleHasOneAndItsPostureIsARootOfItsLine) {
    int with_picture = 0;
    for (const auto& file : files_in(source("resources/examples"))) {
        const Study found = study(load_design(file), {.preview = true});
        EXPECT_GE(design_derivation(found).size(), 2U) << file;
        expect_on_line_and_circle(found, file.filename());
        with_picture += line_and_circle(found, must(found.motion).resting) ? 1 : 0;
    }
    EXPECT_GE(with_picture, 25);
}

TEST(Derivation, AConstraintLowersTheBoundOnTheLegs) {
    const Study found = study(load_design(example_file("36-six-poses-and-a-plane")), {.preview = true});
    EXPECT_THAT(std::get<Prose>(design_derivation(found).at(1).parts.front()).text,
                testing::HasSubstr("at most 10 real roots"));
}

} // namespace

} // namespace lw::test
