#include "core/families/generator/generator_kinematics.h"
#include "core/families/generator/skew_loop.h"
#include "core/math/algebra/formula.h"
#include "core/study/study.h"
#include "tests/support/generators.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr std::array each_space{Space::Planar, Space::Spherical, Space::Spatial};

double dimension_gap(const Generator& a, const Generator& b) {
    double gap = 0;
    for (const auto link : each_link) {
        gap = std::max(
            {gap, std::abs(a.lengths.*link - b.lengths.*link), std::abs(a.twists.*link - b.twists.*link)});
    }
    return gap;
}

FunctionTask task_for(const Generator& planted, std::size_t count) {
    return {.linkage = planted.space,
            .points = points_from(planted, count),
            .input_zero = planted.input_zero,
            .output_zero = planted.output_zero,
            .ground_length =
                planted.space == Space::Planar ? std::optional(planted.lengths.ground) : std::nullopt,
            .input_offset = planted.input_offset};
}

FunctionTask task_of_degrees(std::initializer_list<Vec2> pairs, Space space = Space::Planar) {
    FunctionTask task{space};
    for (const Vec2 pair : pairs) {
        task.points.push_back({radians(pair.x), radians(pair.y)});
    }
    return task;
}

FunctionTask quadratic(Objective objective, Spacing spacing = Spacing::Uniform, std::size_t count = 40) {
    return {.formula = FunctionFormula{.y = "x^2/160", .x = {0, 60}, .points = count, .spacing = spacing},
            .input_zero = radians(117.4593),
            .output_zero = radians(89.402),
            .minimise = objective};
}

Linkage best_of(const FunctionTask& task) {
    return solve(task).linkages.at(0);
}

TEST(FunctionSynthesis, RecoversPlantedLinkagesOfEveryFamilyByEveryObjective) {
    Random random(1);
    for (std::size_t trial = 0; trial < 108; ++trial) {
        Generator planted = random_crank(each_space[trial % 3], random);
        planted.input_zero = random.between(-pi, pi);
        planted.output_zero = random.between(-pi, pi);
        FunctionTask task = task_for(planted, trial % 2 == 0 ? parameter_count(planted.space) : 12);
        task.minimise = static_cast<Objective>(trial / 6 % 3);
        const Linkage linkage = best_of(task);
        SCOPED_TRACE(trial);
        EXPECT_EQ(linkage.verdict.defect, Defect::None);
        EXPECT_LT(dimension_gap(*linkage.relation, planted), 1e-6);
        EXPECT_LT(linkage.error.max, 1e-9);
    }
}

TEST(FunctionSynthesis, AFittedRcccLinkageReallyHasTheErrorsThatItReports) {
    Random random(2);
    for (int trial = 0; trial < 20; ++trial) {
        FunctionTask task = task_for(random_crank(Space::Spatial, random), 15);
        for (FunctionPoint& point : task.points) {
            point.output += random.between(-1e-3, 1e-3);
            point.slide = must(point.slide) + random.between(-0.01, 0.01);
        }
        const Study result = study({.task = task});
        const Linkage& linkage = result.solution.linkages.at(0);
        std::vector<double> slide_errors;
        for (std::size_t i = 0; i < task.points.size(); ++i) {
            const FunctionPoint& point = task.points[i];
            const Dual output{point.output + linkage.verdict.visits[i].error,
                              result.motion->slide_of(result.motion->at(point.input))};
            EXPECT_LT(loop_misfit(*linkage.relation,
                                  SkewLoop(*linkage.relation, point.input, output).joint_variables()),
                      1e-8);
            slide_errors.push_back(output.dual - must(point.slide));
        }
        EXPECT_NEAR(must(must(linkage.fit).slide_error).rms, summary_of(slide_errors).rms, 1e-9);
        EXPECT_LT(linkage.error.rms, 1e-3);
    }
}

TEST(FunctionSynthesis, BlochsMethodMeetsARateAndAnAcceleration) {
    Random random(3);
    for (int trial = 0; trial < 30; ++trial) {
        const Generator planted = random_crank(each_space[trial % 2], random);
        const GeneratorKinematics kinematics(planted);
        FunctionTask task = task_for(planted, parameter_count(planted.space) - 2);
        const Rates rates = must(kinematics.rates_at(kinematics.branches()[0], task.points[0].input));
        task.points[0].rate = rates.velocity;
        task.points[0].acceleration = rates.acceleration;
        const Linkage linkage = best_of(task);
        EXPECT_LT(dimension_gap(*linkage.relation, planted), 1e-6);
        EXPECT_LT(must(must(linkage.fit).rate_error).max, 1e-8);
    }
}

TEST(FunctionSynthesis, EachObjectiveWinsByItsOwnMeasure) {
    const Linkage design = best_of(quadratic(Objective::Design));
    const Linkage structural = best_of(quadratic(Objective::Structural));
    const Linkage minimax = best_of(quadratic(Objective::Minimax));
    EXPECT_LT(must(design.fit).design_error, must(structural.fit).design_error);
    EXPECT_LT(structural.error.rms, std::min(design.error.rms, minimax.error.rms));
    EXPECT_LT(minimax.error.max, 0.8 * structural.error.max);
    // With three parameters the least largest error is reached four times, with alternating signs.
    int alternations = 0;
    double last = 0;
    for (const Visit& visit : minimax.verdict.visits) {
        if (std::abs(visit.error) > 0.99 * minimax.error.max && visit.error * last <= 0) {
            ++alternations;
            last = visit.error;
        }
    }
    EXPECT_GE(alternations, 4);
}

TEST(FunctionSynthesis, TheContinuousFitIsTheLimitOfManyPoints) {
    const Generator continuous = *best_of(quadratic(Objective::Structural, Spacing::Continuous)).relation;
    EXPECT_LT(dimension_gap(continuous,
                            *best_of(quadratic(Objective::Structural, Spacing::Uniform, 5000)).relation),
              2e-3);
    EXPECT_GT(
        dimension_gap(continuous, *best_of(quadratic(Objective::Structural, Spacing::Uniform, 10)).relation),
        2e-2);
    const auto worst_between = [](Spacing spacing) {
        return must(must(best_of(quadratic(Objective::Design, spacing, 3)).fit).range_error).max;
    };
    EXPECT_LT(worst_between(Spacing::Chebyshev), worst_between(Spacing::Uniform));
}

TEST(FunctionSynthesis, AHeavyPointIsMetAndAWeightlessOneIgnored) {
    FunctionTask task = quadratic(Objective::Structural);
    task.points = prescription_of(task).points;
    task.formula.reset();
    const Generator plain = *best_of(task).relation;
    task.points.push_back({radians(30), radians(50), std::nullopt, std::nullopt, std::nullopt, 0});
    EXPECT_LT(dimension_gap(*best_of(task).relation, plain), 1e-7);
    task.points[0].weight = 1e8;
    EXPECT_LT(std::abs(best_of(task).verdict.visits[0].error), 1e-8);
}

TEST(FunctionSynthesis, BestFitMeetsFivePlanarPointsExactly) {
    Random random(4);
    for (int trial = 0; trial < 20; ++trial) {
        Generator planted = random_crank(Space::Planar, random);
        planted.input_zero = random.between(0, full_turn);
        planted.output_zero = random.between(0, full_turn);
        FunctionTask task = task_for(planted, 5);
        task.dial_zeros = DialZeros::BestFit;
        const Solution solution = solve(task);
        EXPECT_LT(solution.linkages.at(0).error.max, 1e-9);
        EXPECT_TRUE(
            std::any_of(solution.linkages.begin(), solution.linkages.end(), [&](const Linkage& linkage) {
                return dimension_gap(*linkage.relation, planted) < 1e-6;
            }));
    }
}

TEST(FunctionSynthesis, BestFitBeatsTheTablesAHundredfoldWithinItsRequirements) {
    for (const Space space : {Space::Planar, Space::Spherical}) {
        FunctionTask task = quadratic(Objective::Structural);
        task.formula->x.to = 58.5;
        task.linkage = space;
        task.dial_zeros = DialZeros::BestFit;
        task.require = {.min_transmission = radians(30), .max_ratio = 10};
        const Linkage linkage = best_of(task);
        EXPECT_LT(degrees(linkage.error.rms), (space == Space::Planar ? 0.136 : 0.00957) / 100);
        EXPECT_GE(linkage.verdict.min_transmission, radians(30));
        EXPECT_LE(link_ratio(*linkage.relation), 10);
    }
}

TEST(FunctionSynthesis, RequirementsSteerTheFit) {
    FunctionTask task = quadratic(Objective::Structural);
    task.require = {.input_crank = true, .min_transmission = radians(25), .max_length = 2};
    const Linkage linkage = best_of(task);
    const GeneratorKinematics kinematics(*linkage.relation);
    EXPECT_EQ(linkage.type.driver, Swing::Crank);
    for (int angle = 0; angle < 360; ++angle) {
        EXPECT_GE(acute(kinematics.transmission_at(radians(angle)).primal), radians(25));
    }
    task.require.max_length = 0.5; // less than the ground
    EXPECT_TRUE(solve(task).linkages.empty());
    EXPECT_THAT(solve(task).notes, Contains(HasSubstr("excludes the most")));
}

void expect_explained_with_a_way_out(const FunctionTask& task, const std::string& explanation) {
    const Solution solution = solve(task);
    EXPECT_THAT(solution.notes, Contains(HasSubstr(explanation)));
    ASSERT_FALSE(solution.linkages.empty()) << explanation;
    EXPECT_EQ(solution.linkages.front().verdict.defect, Defect::None) << explanation;
}

TEST(FunctionSynthesis, WhatCannotBeBuiltIsExplainedAndTheNearestLinkageOffered) {
    // These satisfy k₁ − k₃·cos ψ = cos(φ − ψ), with no k₂.
    FunctionTask no_k2;
    for (const double input : {0.5, 1.0, 1.5}) {
        no_k2.points.push_back({input, input + std::acos(0.6 - 0.4 * std::cos(input))});
    }
    expect_explained_with_a_way_out(no_k2, "k₂ is zero");
    for (FunctionPoint& point : no_k2.points) {
        std::swap(point.input, point.output);
    }
    expect_explained_with_a_way_out(no_k2, "k₃ is zero");

    FunctionTask unreal{Space::Spherical};
    for (const double input : {0.3, 0.5, 0.7, 0.9}) {
        const Vec2 line{1.5 * std::cos(input) - 0.2, std::sin(input)};
        unreal.points.push_back(
            {input, angle_of(line) + std::acos(-(0.1 + 0.3 * std::cos(input)) / norm(line))});
    }
    expect_explained_with_a_way_out(unreal, "k₃ is the cosine of the ground's twist, but comes out as 1.5");
    expect_explained_with_a_way_out(task_of_degrees({{30, 30}, {60, 60}, {90, 90}, {120, 120}}), "singular");
    expect_explained_with_a_way_out(task_of_degrees({{30, 50}, {60, 70}}), "a whole family of linkages fits");

    const GeneratorKinematics kinematics({.lengths = {4, 1, 3.5, 3}});
    FunctionTask split;
    for (const double input : {0.5, 1.0, 1.5}) {
        split.points.push_back(
            {input, kinematics.output_at(kinematics.branches()[input > 1.2 ? 1 : 0], input)});
    }
    expect_explained_with_a_way_out(split, "points 2 and 3 on different branches");
    EXPECT_EQ(solve(split).linkages.back().verdict.defect, Defect::Circuit);
}

TEST(FunctionSynthesis, ANegativeLengthIsALinkTurnedRound) {
    Random random(7);
    const Generator planted = random_crank(Space::Planar, random);
    FunctionTask task = task_for(planted, 3);
    task.input_zero = pi;
    const Study result = study({.task = task});
    EXPECT_NEAR(result.solution.linkages.at(0).relation->lengths.input, -planted.lengths.input, 1e-9);
    const Motion motion = must(result.motion);
    const Joint& joint = motion.mechanism.joints[1];
    const double input = task.points[1].input;
    EXPECT_LT(distance(motion.at(input).position_of(joint), planted.lengths.input * direction(input)), 1e-9);
}

TEST(Formulas, AreScaledOntoTheDialsWithACycloidalSlide) {
    const Prescription wanted =
        prescription_of({.linkage = Space::Spatial,
                         .formula = FunctionFormula{"y = log10(x)", {1, 100}, Sweep{0, 1}, Sweep{2, 1}, 12},
                         .cycloidal_slide = Sweep{-5, 5}});
    EXPECT_NEAR(wanted.points[1].input, 1.0 / 11, 1e-15); // x = 10
    EXPECT_NEAR(wanted.points[1].output, 1.5, 1e-15);
    EXPECT_NEAR(must(wanted.curve[32].slide), -2.5 - 10 / full_turn, 1e-12);
}

TEST(Formulas, AreTakenAsPeopleTypeThem) {
    const double x = 0.7;
    for (const auto& [text, value] : std::vector<std::pair<std::string, double>>{
             {"sin (x)", std::sin(x)},
             {"Y = 2X", 2 * x},
             {"f(x)=3 sin 2x cos x", 3 * std::sin(2 * x) * std::cos(x)},
             {"x² − x**3", x * x - x * x * x},
             {"(x+1)(x-1)", x * x - 1},
             {"√x·π", std::sqrt(x) * pi},
             {"2|x-1| + |-x|", 0.6 + x},
             {"sin^2 x + cos²(x)", 1},
             {"tan(45°) + arctan x", 1 + std::atan(x)},
             {"e^-x + 1.5e-1", std::exp(-x) + 0.15},
             {"log x", std::log(x)},
             {"lg(x) + log10 (x)", 2 * std::log10(x)},
             {"max(x, 1) + (x < 1 ? 2 : 3)", 3},
             {"-x^2", -x * x}}) {
        EXPECT_NEAR(Formula(text)(x), value, 1e-14) << text;
    }
    const auto notes = [](const char* y) {
        return solve(FunctionTask{.formula = FunctionFormula{y, {10, 60}}}).notes;
    };
    EXPECT_THAT(notes("10 log x"), testing::Contains(HasSubstr("log is the natural logarithm")));
    EXPECT_THAT(notes("10 log10 x"), testing::Not(testing::Contains(HasSubstr("natural"))));
}

TEST(Formulas, FaultsAreNamedWithTheirPlace) {
    struct Fault {
        std::string text;
        std::string message;
    };
    for (const Fault& fault :
         std::vector<Fault>{{"2*z + 1", "at character 3: \"z\" is unknown"},
                            {"y = x 2", "at character 7: an operator such as * is missing"},
                            {"√x + q", "at character 6: \"q\" is unknown"},
                            {"1/2x", "at character 4: it is unclear whether this multiplies or divides"},
                            {"e^2x", "at character 4: it is unclear whether this is part of the power"},
                            {"2 + sin", "sin needs a value in brackets"},
                            {"sin(x", "a closing bracket is missing"},
                            {"x * * 2", "at character 5"},
                            {"1,5*x", "at character 2: write decimals with a point"},
                            {"x = 3", "at character 3"},
                            {"", "ends too early"},
                            {"log(x)", "undefined at x = 0"},
                            {"sqrt(1.5 - x)", "undefined at x = 1.50"},
                            {"1/(x - 0.3)", "undefined at x = 0.3"},
                            {"tan(x)", "undefined at x = 1.5708"}}) {
        EXPECT_THAT(
            [&] {
                Formula(fault.text).values_over({0, 2});
            },
            testing::ThrowsMessage<FormulaError>(HasSubstr(fault.message)))
            << fault.text;
    }
    EXPECT_NEAR(Formula("abs(x - 1) + exp(-x) * cos(pi * x)").values_over({0, 2}).high, 2, 1e-12);
}

TEST(FunctionSynthesis, APointOfNoWeightIsOnlyReported) {
    const Generator rocker{.lengths = {4, 3, 2, 2.5}};
    const GeneratorKinematics kinematics(rocker);
    const Branch& branch = kinematics.branches().front();
    ASSERT_FALSE(branch.closed());
    FunctionTask task{.ground_length = 4};
    for (const double fraction : {0.55, 0.7, 0.85}) {
        task.points.push_back(
            {branch.inputs.at(fraction), kinematics.output_at(branch, branch.inputs.at(fraction))});
    }
    task.points.insert(task.points.begin() + 1,
                       {.input = branch.inputs.high + 0.3, .output = 1, .weight = 0});
    const Linkage linkage = best_of(task);
    EXPECT_LT(dimension_gap(*linkage.relation, rocker), 1e-6);
    EXPECT_EQ(linkage.verdict.defect, Defect::None);
    EXPECT_FALSE(linkage.verdict.reaches(linkage.verdict.visits.at(1)));
    EXPECT_LT(std::abs(linkage.verdict.visits.at(3).error), 1e-9);

    task.points = {task.points[1]};
    EXPECT_THAT(solve(task).notes, Contains(HasSubstr("weight 0")));
}

TEST(FunctionSynthesis, APinnedLinkageIsMeasuredAsAResultIs) {
    FunctionTask task = quadratic(Objective::Structural);
    const Linkage best = best_of(task);
    EXPECT_EQ(must(driven_through(task, best.shape).fit).condition, must(best.fit).condition);
    task.formula = FunctionFormula{.y = "1/(x-30)", .x = {0, 60}};
    EXPECT_FALSE(measure_on(task, best.shape).chosen);
}

TEST(FunctionSynthesis, OnASphereTheGreatestLengthHoldsForTheArcs) {
    Random random(9);
    const Generator planted = random_crank(Space::Spherical, random);
    double longest = 0;
    for (const double twist : planted.twists.all()) {
        longest = std::max(longest, usual_radius * acute(twist));
    }
    FunctionTask task = task_for(planted, 8);
    task.require.max_length = 0.9 * longest;
    const Solution solution = solve(task);
    ASSERT_FALSE(solution.linkages.empty());
    for (const Linkage& linkage : solution.linkages) {
        for (const double twist : linkage.relation->twists.all()) {
            EXPECT_LE(usual_radius * acute(twist), 0.9 * longest);
        }
    }
}

} // namespace
} // namespace lw::test
