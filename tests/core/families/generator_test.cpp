#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/generator/slide_input.h"
#include "core/study/study.h"
#include "core/tasks/function/measure_generator.h"
#include "tests/support/generators.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

namespace lw::test {
namespace {

constexpr std::array spaces{Space::Planar, Space::Spherical, Space::Spatial};

std::vector<FourBarPosture> postures_of(const Generator& generator, std::vector<double> inputs) {
    const FourBarTask task{.lengths = generator.lengths,
                           .inputs = std::move(inputs),
                           .space = generator.space,
                           .twists = generator.twists,
                           .input_offset = generator.input_offset};
    return solve(task).get<FourBarDetails>().postures;
}

TEST(SkewFourBars, JointVariablesCloseTheDenavitHartenbergLoop) {
    Random random(1);
    std::size_t checked = 0;
    for (int trial = 0; trial < 200; ++trial) {
        const Generator generator = random_generator(spaces[1 + trial % 2], random);
        for (const FourBarPosture& posture : postures_of(generator, {-2, 0, 1, pi})) {
            const std::array joints = must(posture.joints);
            EXPECT_LT(loop_misfit(generator, joints), 1e-9);
            EXPECT_NEAR(wrap_near(joints[0].primal + posture.output), 0, 1e-10);
            EXPECT_NEAR(wrap_near(joints[1].primal - posture.input - pi), 0, 1e-10);
            EXPECT_NEAR(joints[0].dual, -posture.slide.value_or(0), 1e-9);
            EXPECT_NEAR(joints[1].dual, generator.input_offset, 1e-9);
            // The dual transmission angle is the supplement of the output joint's.
            EXPECT_NEAR(cos(posture.transmission).primal, -cos(joints[3]).primal, 1e-9);
            EXPECT_NEAR(cos(posture.transmission).dual, -cos(joints[3]).dual, 1e-8);
            ++checked;
        }
    }
    EXPECT_GT(checked, 700U);
}

TEST(SkewFourBars, RangesAndClassAgreeWithTryingEveryAngle) {
    Random random(2);
    for (int trial = 0; trial < 150; ++trial) {
        const Generator generator = random_generator(Space::Spherical, random);
        const auto closes = [&](double own, double other, double angle) {
            const PerLink& t = generator.twists;
            const double span = std::acos(std::cos(t.ground) * std::cos(own) +
                                          std::sin(t.ground) * std::sin(own) * std::cos(angle));
            return span >= std::abs(t.coupler - other) &&
                   span <= std::min(t.coupler + other, full_turn - t.coupler - other);
        };
        bool input_turns = true;
        bool output_turns = true;
        for (int step = 0; step < 36; ++step) {
            const bool reachable =
                closes(generator.twists.input, generator.twists.output, radians(10 * step));
            ASSERT_EQ(postures_of(generator, {radians(10 * step)}).size(), reachable ? 2U : 0U);
            input_turns = input_turns && reachable;
            output_turns =
                output_turns && closes(generator.twists.output, generator.twists.input, radians(10 * step));
        }
        EXPECT_EQ(GeneratorKinematics(generator).classify().driver == Swing::Crank, input_turns);
        EXPECT_EQ(GeneratorKinematics(generator).classify().follower == Swing::Crank, output_turns);
    }
}

TEST(SkewFourBars, AUniversalJointHasItsTextbookRate) {
    const Generator joint{.space = Space::Spherical, .twists = PerLink{150, 90, 90, 90}.times(radians(1))};
    for (const FourBarPosture& posture : postures_of(joint, {0, 0.7, pi / 2})) {
        const double bend = radians(30);
        EXPECT_NEAR(std::abs(must(posture.rates).velocity),
                    std::cos(bend) / (1 - std::pow(std::sin(bend) * std::cos(posture.input), 2)), 1e-12);
    }
}

TEST(SkewFourBars, ASphericalKiteFoldsWithoutAJump) {
    const GeneratorKinematics kinematics(
        {.space = Space::Spherical, .twists = PerLink{30, 30, 70, 70}.times(radians(1))});
    const Branch& branch = kinematics.branches().at(0);
    for (const double offset : {-1e-3, -1e-7, 0.0, 1e-7, 1e-3}) {
        EXPECT_NEAR(wrap_near(kinematics.output_at(branch, offset) - kinematics.output_at(branch, 1e-4)), 0,
                    5e-3);
    }
    EXPECT_TRUE(kinematics.folded_at(0));
}

TEST(SlideInput, FindsEveryPostureThatAFineScanFinds) {
    Random random(3);
    std::size_t total = 0;
    for (int trial = 0; trial < 60; ++trial) {
        const GeneratorKinematics kinematics(random_generator(Space::Spatial, random));
        const double slide = random.between(-3, 3);
        const std::vector<BranchInput> found = must(postures_with_slide(kinematics, slide));
        std::size_t crossings = 0;
        for (const Branch& branch : kinematics.branches()) {
            const auto above = [&](int step) {
                const double input = evenly_along(branch, (step + 0.5) / 2000);
                return kinematics.slide_at(input, kinematics.output_at(branch, input)) > slide;
            };
            for (int step = branch.closed() ? 0 : 1; step < 2000; ++step) {
                crossings += above(step) != above(step - 1) ? 1 : 0;
            }
        }
        EXPECT_EQ(found.size(), crossings) << "trial " << trial;
        total += crossings;
    }
    EXPECT_GT(total, 100U);
}

TEST(SlideInput, ASlideThatNeverChangesCannotDrive) {
    const Generator no_lengths{.space = Space::Spatial, .twists = PerLink{60, 30, 55, 45}.times(radians(1))};
    EXPECT_EQ(postures_with_slide(GeneratorKinematics(no_lengths), 0), std::nullopt);
    EXPECT_TRUE(must(postures_with_slide(GeneratorKinematics(no_lengths), 1)).empty());
}

TEST(GeneratorKinematics, AgreesWithTheDyadsInThePlane) {
    Random random(4);
    for (int trial = 0; trial < 100; ++trial) {
        const Generator generator = random_generator(Space::Planar, random);
        const GeneratorKinematics by_equation(generator);
        const FourBarKinematics by_dyads(FourBarTask{generator.lengths}.linkage());
        ASSERT_EQ(by_equation.branches().size(), by_dyads.branches().size());
        for (const Branch& branch : by_equation.branches()) {
            const double input = branch.inputs.at(0.3);
            const std::vector<FourBarPosture> both = postures_of(generator, {input});
            const auto same = std::find_if(both.begin(), both.end(), [&](const FourBarPosture& posture) {
                return std::abs(wrap_near(posture.output - by_equation.output_at(branch, input))) < 1e-10;
            });
            ASSERT_NE(same, both.end());
            EXPECT_NEAR(must(same->rates).acceleration,
                        must(by_equation.rates_at(branch, input)).acceleration, 1e-8);
            EXPECT_NEAR(same->transmission.primal, by_equation.transmission_at(input).primal, 1e-10);
        }
    }
}

TEST(Sensitivity, PredictsWhatAWrongDimensionDoes) {
    Random random(5);
    for (int trial = 0; trial < 30; ++trial) {
        const Generator generator = random_crank(spaces[trial % 3], random);
        const GeneratorKinematics exact(generator);
        const double output = exact.output_at(exact.branches()[0], 1);
        const Sensitivity rates = must(sensitivity_at(generator, 1, output));
        // Every dimension is off in the sense that raises the output, which is the band's own worst case.
        const Tolerance tolerance{1e-6, 2e-6};
        Generator made = generator;
        double slide_change = 0;
        for (const auto link : each_link) {
            const double length = std::copysign(tolerance.length, rates.output.lengths.*link);
            const double twist = std::copysign(tolerance.twist, rates.output.twists.*link);
            made.lengths.*link += length;
            made.twists.*link += twist;
            slide_change += length * rates.slide.lengths.*link + twist * rates.slide.twists.*link;
        }
        const GeneratorKinematics wrong(made);
        const double wrong_output = wrong.output_at(wrong.branches()[0], 1);
        EXPECT_NEAR(wrap_near(wrong_output - output), worst_case(rates.output, tolerance), 2e-9);
        EXPECT_NEAR(wrong.slide_at(1, wrong_output) - exact.slide_at(1, output), slide_change, 2e-8);
    }
}

TEST(SkewFourBars, TheDualQualityIsThePrimalsChangeAlongTheLengths) {
    Random random(6);
    Generator generator = random_crank(Space::Spatial, random);
    generator.input_offset = 0;
    Generator twisted = generator;
    for (const auto link : each_link) {
        twisted.twists.*link += 1e-7 * generator.lengths.*link;
    }
    const Linkage linkage = must(on_first_branch(generator));
    EXPECT_NEAR(linkage.transmission_quality_dual,
                (must(on_first_branch(twisted)).transmission_quality - linkage.transmission_quality) / 1e-7,
                1e-4);
}

} // namespace
} // namespace lw::test
