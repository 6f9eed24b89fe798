#include "core/families/general/mechanism_measures.h"
#include "core/io/design/design_file.h"
#include "core/io/result.h"
#include "core/tasks/longer/draft/draft_mechanism.h"
#include "core/tasks/longer/draft/postures.h"
#include "core/text/errors.h"
#include "tests/support/mechanisms.h"
#include "tests/support/outlines.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace lw::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Each linkage's own `mechanism` at its own `travels`, moved by the general solver.
void expect_errors_as_claimed(const Study& result) {
    const nlohmann::json written = nlohmann::json::parse(result_json(result));
    const Task& task = result.design.task;
    for (const nlohmann::json& linkage : written["linkages"]) {
        SCOPED_TRACE(linkage["links"].dump() + " links");
        nlohmann::json sketch = linkage["mechanism"];
        sketch["inputs"] = linkage["travels"];
        const Study again = study(
            parse_design(nlohmann::json{{"format", "linkwright"}, {"version", 1}, {"task", sketch}}.dump()));
        const std::vector<Posture>& postures = again.solution.get<SketchDetails>().postures;
        const std::vector<double> claimed = linkage["errors"];
        ASSERT_EQ(postures.size(), claimed.size());
        const double size = result.solution.size;
        for (std::size_t i = 0; i < postures.size(); ++i) {
            double error = 0;
            if (const auto* path = std::get_if<PathTask>(&task)) {
                error = distance(postures[i].place_of(again.motion->traced), path->points[i].position);
            } else if (const auto* motion = std::get_if<PlanarMotionTask>(&task)) {
                error = pose_distance(flat(postures[i].place_of(again.motion->body)), motion->poses[i].pose,
                                      size);
            } else {
                const std::vector<FunctionPoint>& points =
                    result.solution.get<FunctionDetails>().wanted.points;
                error =
                    claimed[0] + degrees(wrap_near(points[0].output + postures[i].output - points[i].output));
            }
            ASSERT_NEAR(error, claimed[i], 1e-6 * size) << i;
        }
    }
}

/// The worst angle at the middle pin of any dyad of pins, from the general solver's postures.
double worst_dyad_angle(const Mechanism& mechanism) {
    double worst = pi;
    const Motion motion = moved(mechanism);
    for (const PlannedDyad& dyad : plan_dyads(mechanism).dyads) {
        for (const Posture& posture : motion.shown_run().samples) {
            const auto pin = [&](std::size_t i) {
                return in_plane(posture.position_of(mechanism.joints[dyad.joints[i]]));
            };
            worst = std::min(worst, acute(angle_between(pin(0) - pin(1), pin(2) - pin(1))));
        }
    }
    return worst;
}

/// Jansen's foot path, lifted higher.
PathTask longer_stride(const Mechanism& leg) {
    const Motion motion = moved(leg);
    PathTask task{.closed = true, .link_choice = {.sketch = leg}};
    const Vec3 start = leg.tracers.front().point;
    for (int i = 0; i < 40; ++i) {
        const Vec3 step = motion.at(full_turn * i / 40).place_of(motion.traced) - start;
        task.points.push_back({start + Vec3{step.x, 1.3 * step.y, 0}});
    }
    return task;
}

TEST(LongerLinkages, EachPairOfLinksBuysASmallerErrorWithinTheLimits) {
    PathTask task = outline_task("house", 14);
    task.require.pins_only = true;
    const Study result = study({.task = task});
    expect_errors_as_claimed(result);
    const std::vector<Linkage>& linkages = result.solution.linkages;
    ASSERT_GE(linkages.size(), 5U);
    EXPECT_LT(linkages.front().error.rms, 0.002 * result.solution.size);
    for (std::size_t i = 0; link_count(linkages.at(i).shape) > 4; ++i) {
        EXPECT_GT(link_count(linkages[i].shape), link_count(linkages[i + 1].shape));
        EXPECT_LT(linkages[i].error.rms, linkages[i + 1].error.rms);
        EXPECT_TRUE(linkages[i].task_branch().closed());
        EXPECT_GE(linkages[i].verdict.min_transmission, radians(20));
        EXPECT_NEAR(worst_dyad_angle(*mechanism_in(linkages[i].shape)), linkages[i].verdict.min_transmission,
                    radians(0.2));
    }
}

TEST(LongerLinkages, TheExamplesErrorsAreThoseOfTheirMechanisms) {
    for (const char* name :
         {"49-signature", "50-double-dwell", "51-wide-wiper", "52-landing-gear-six-links"}) {
        SCOPED_TRACE(name);
        Design design = example_design(name);
        design.reset_choice();
        const Study result = study(design);
        EXPECT_GT(link_count(result.linkage()->shape), 4U);
        EXPECT_TRUE(result.linkage()->is_usable());
        expect_errors_as_claimed(result);
    }
}

TEST(LongerLinkages, APlantedSixBarsTimedPathIsFoundAgain) {
    const Motion planted = moved(example_mechanism("25-stephenson-six-bar"));
    const Joint& pin = planted.mechanism.joints[5];
    PathTask task{.require = {true, radians(15)}, .link_choice = {6}};
    for (int i = 0; i < 24; ++i) {
        const double input = full_turn * i / 24;
        task.points.push_back(
            {planted.at(input).place_of(Tracer{pin.first, pin.point + Vec3{10, 25, 0}}), input});
    }
    const Study result = study({.task = task});
    EXPECT_LT(result.solution.linkages.at(0).error.max, 1e-3 * result.solution.size);
    expect_errors_as_claimed(result);
}

TEST(LongerLinkages, PivotsRegionsLengthsAndExactPointsHold) {
    PathTask task = outline_task("four", 8, 40);
    task.points[0].importance.exact = task.points[17].importance.exact = true;
    task.fixed_pivots = {{-2, -2, 0}, {6, -1, 0}};
    task.require = {true, radians(25), 12, 8, {{-6, -5, 0}, {9, -5, 0}, {9, 1, 0}, {-6, 1, 0}}};
    const Solution solution = solve(task);
    const Linkage& best = solution.linkages.at(0);
    const Mechanism& mechanism = std::get<DyadChain>(best.shape).mechanism;
    EXPECT_LT(distance(mechanism.joints[must(mechanism.driver)].point, task.fixed_pivots[0]), 1e-9);
    int on_second = 0;
    for (const std::size_t joint : mechanism.joints_on(ground_link)) {
        on_second += distance(mechanism.joints[joint].point, task.fixed_pivots[1]) < 1e-9 ? 1 : 0;
        EXPECT_LE(mechanism.joints[joint].point.y, 1);
    }
    EXPECT_EQ(on_second, 1);
    const Interval lengths = link_lengths(mechanism);
    EXPECT_LE(lengths.high, std::min(12.0, 8 * lengths.low));
    EXPECT_LT(best.verdict.visits[0].error + best.verdict.visits[17].error, 2e-4 * solution.size);
    EXPECT_LT(best.error.rms, 0.05 * solution.size);
}

TEST(LongerLinkages, TheSpeedRatioHoldsForFourBarsToo) {
    for (const std::size_t links : {4, 6}) {
        PathTask task = outline_task("heart", links, 48);
        task.require.max_speed_ratio = 1.6;
        const Study result = study({.task = task});
        ASSERT_EQ(link_count(result.solution.linkages.at(0).shape), links);
        double fastest = 0;
        double sum = 0;
        for (int step = 0; step < 360; ++step) {
            const double speed = norm(must(result.motion->at(radians(step)).rates).tracer_velocity);
            fastest = std::max(fastest, speed);
            sum += speed;
        }
        EXPECT_LE(fastest / (sum / 360), 1.601) << links;
    }
}

TEST(LongerLinkages, SixLinksGiveADwellWithZeroRateAndAcceleration) {
    const FunctionTask task{
        .points = {{0, 0}, {radians(60), radians(20), {}, 0, 0}, {radians(120), radians(45)}},
        .link_choice = {6}};
    const Study result = study({.task = task});
    const Rates rates = must(result.motion.value().at(radians(60)).rates);
    EXPECT_LT(std::abs(rates.velocity) + std::abs(rates.acceleration) + result.linkage()->error.max, 1e-4);
}

TEST(LongerLinkages, TheAnswerIsTheSameOnAnyNumberOfThreadsAndAStopKeepsWhatWasFound) {
    const PathTask task = outline_task("bolt", 8, 30);
    const Solution alone = solve(task, {.threads = 1});
    EXPECT_EQ(alone.linkages.at(0).shape, solve(task, {.threads = 3}).linkages.at(0).shape);
    const std::stop_source stop;
    std::vector<std::size_t> best_so_far;
    solve(task, {.stop = stop.get_token(), .on_provisional = [&](const Solution& so_far) {
                     best_so_far.push_back(link_count(so_far.linkages.at(0).shape));
                     if (best_so_far.back() == 6) {
                         stop.request_stop();
                     }
                 }});
    EXPECT_EQ(best_so_far.front(), 4U);
    EXPECT_EQ(best_so_far.back(), 6U);
}

TEST(LongerLinkages, APoorFourBarSaysWhatSixLinksReach) {
    EXPECT_THAT(solve(outline_task("bolt", 4, 30)).notes,
                Contains(HasSubstr("With six links, the rms error would be")));
    EXPECT_THAT(solve(example_design("47-figure-eight").task).notes,
                testing::Not(Contains(HasSubstr("With six links"))));
}

TEST(LongerLinkages, AFunctionOfManyTurnsIsNotCalledUsableForAnErrorThatWraps) {
    const FunctionTask task{.formula = FunctionFormula{"18000*sin(x*pi/180)", {0, 120}}, .link_choice = {6}};
    const Solution solution = solve(task);
    ASSERT_FALSE(solution.linkages.empty());
    EXPECT_TRUE(std::ranges::none_of(solution.linkages, &Linkage::is_usable));
}

TEST(LongerLinkages, SixBarsAreNamed) {
    Mechanism watt = example_mechanism("24-watt-six-bar");
    EXPECT_EQ(six_bar_of(watt), SixBar::WattII);
    EXPECT_EQ(six_bar_of(example_mechanism("25-stephenson-six-bar")), SixBar::StephensonIII);
    EXPECT_FALSE(six_bar_of(example_mechanism("22-jansen")));
    const auto grounded_on = [](Mechanism mechanism, LinkId link) {
        for (Joint& joint : mechanism.joints) {
            for (LinkId* end : {&joint.first, &joint.second}) {
                *end = *end == link ? ground_link : *end == ground_link ? link : *end;
            }
        }
        return six_bar_of(mechanism);
    };
    EXPECT_EQ(grounded_on(watt, 1), SixBar::WattI);
    const Mechanism stephenson = example_mechanism("25-stephenson-six-bar");
    EXPECT_EQ(grounded_on(stephenson, 1), SixBar::StephensonI);
    EXPECT_EQ(grounded_on(stephenson, 5), SixBar::StephensonII);
}

TEST(DyadChains, MoveAsTheGeneralSolverDoes) {
    for (const char* name : {"18-watt", "22-jansen", "23-quick-return", "24-watt-six-bar"}) {
        const Mechanism mechanism = example_mechanism(name);
        const Motion general = moved(mechanism);
        const Motion chain = trace(must(on_first_branch(DyadChain{mechanism, true})));
        EXPECT_NEAR(chain.shown_branch().inputs.low, general.shown_branch().inputs.low, 1e-7) << name;
        EXPECT_NEAR(chain.shown_branch().inputs.high, general.shown_branch().inputs.high, 1e-7) << name;
        for (const double share : {0.1, 0.45, 0.8}) {
            const Posture wanted = general.at(general.shown_branch().inputs.at(share));
            const Posture found = chain.at(wanted.input);
            EXPECT_LT(joint_misfit(mechanism, found), 1e-9) << name;
            EXPECT_NEAR(wrap_near(found.output - wanted.output), 0, 1e-8) << name;
            EXPECT_NEAR(must(found.rates).velocity, must(wanted.rates).velocity, 1e-6) << name;
            EXPECT_NEAR(found.rates->acceleration, wanted.rates->acceleration, 1e-5) << name;
        }
    }
}

TEST(DyadChains, SlopesFromStaticsAreDerivatives) {
    Mechanism pushed = example_mechanism("23-quick-return");
    pushed.driver = 6; // which only Newton's method can place
    for (Mechanism mechanism :
         {example_mechanism("22-jansen"), example_mechanism("23-quick-return"), pushed}) {
        mechanism.tracers = {{mechanism.joints[5].first, {7, 9, 0}}};
        const Draft draft = draft_of(mechanism, {.unit = 50}, true);
        const LanePoints force(Vec2{0.6, -0.8});
        Mover mover;
        Postures postures;
        const auto work_of = [&](const Draft& one) {
            mover.use(one);
            EXPECT_TRUE(mover.place(-0.15, nullptr, postures));
            return dot(force, postures.links[one.topology->last_link].place(one.sites[traced_site]))[0];
        };
        work_of(draft);
        std::vector<LaneScrews> loads(draft.topology->link_slots);
        std::vector<LanePoints> slopes(draft.sites.size());
        loads[draft.topology->last_link] = LaneScrews::pulling(
            postures.links[draft.topology->last_link].place(draft.sites[traced_site]), force);
        mover.pass_back(postures, loads.data(), slopes.data());
        for (std::size_t site = traced_site + 1; site < draft.sites.size(); ++site) {
            const Vec2 step{1e-5, 2e-5};
            std::array nudged{draft, draft};
            nudged[0].sites[site] += step;
            nudged[1].sites[site] += -step;
            EXPECT_NEAR(dot(lane_of(slopes[site], 0), step), (work_of(nudged[0]) - work_of(nudged[1])) / 2,
                        2e-9)
                << site;
        }
    }
}

TEST(FittedSketches, ALegIsTunedWithItsHeldJointsAndLengthsKept) {
    Mechanism leg = example_mechanism("22-jansen");
    leg.joints[0].is_held = leg.joints[4].is_held = true;
    leg.links[must(leg.find_link("crank"))].is_held = true;
    const Study result = study(parse_design(format_design({.task = longer_stride(leg)})));
    const Mechanism& tuned = *mechanism_in(result.solution.linkages.at(0).shape);
    EXPECT_LT(result.linkage()->error.rms,
              0.2 * driven_through(result.design.task, DyadChain{leg}).error.rms);
    EXPECT_EQ(tuned.joints[0].point, leg.joints[0].point);
    EXPECT_EQ(tuned.joints[5].point, leg.joints[5].point);
    EXPECT_EQ(tuned.joints[1].point, tuned.joints[2].point) << "a shared pin stays one";
    EXPECT_NEAR(distance(tuned.joints[0].point, tuned.joints[1].point), 15, 1e-9);
    expect_errors_as_claimed(result);
}

TEST(FittedSketches, OneThatIsNotMadeOfDyadsGetsItsPlantedPosesBack) {
    Mechanism planted = example_mechanism("25-stephenson-six-bar");
    planted.driver = planted.joints.size() - 1;
    ASSERT_FALSE(plan_dyads(planted).is_complete);
    planted.body = {must(planted.find_link("coupler")), {{}, {40, 60, 0}}};
    const Motion motion = moved(planted);
    PlanarMotionTask task{
        .poses = {}, .require = {.min_transmission = radians(3)}, .link_choice = {.sketch = planted}};
    for (int i = 0; i < 7; ++i) {
        task.poses.push_back({flat(body_at(motion, motion.shown_branch().inputs.at(0.2 + 0.1 * i)))});
    }
    task.link_choice.sketch->joints[2].point.x += 4;
    const Study result = study({.task = task});
    EXPECT_LT(result.solution.linkages.at(0).error.max, 1e-4 * result.solution.size);
    expect_errors_as_claimed(result);
}

TEST(FittedSketches, AWattSixBarIsFittedToAFunction) {
    Design design = example_design("51-wide-wiper");
    design.reset_choice();
    auto& task = std::get<FunctionTask>(design.task);
    task.link_choice = {.sketch = example_mechanism("24-watt-six-bar")};
    const Study result = study(design);
    EXPECT_LT(degrees(result.solution.linkages.at(0).error.rms), 3);
    expect_errors_as_claimed(result);
}

TEST(LinkChoiceFile, FaultsAreNamedWithTheirPlace) {
    const auto fault_of = [](const std::string& fields) {
        return [fields] {
            parse_design(R"({"format": "linkwright", "version": 1, "task": {"kind": "path", "points": [], )" +
                         fields + "}}");
        };
    };
    const auto names = [](const char* text) { return testing::ThrowsMessage<InputError>(HasSubstr(text)); };
    for (const char* links : {"7", "16", "2", "6.5"}) {
        EXPECT_THAT(fault_of(std::string(R"("links": )") + links),
                    names("task.links: must be 4, 6, 8, 10, 12 or 14"));
    }
    EXPECT_THAT(fault_of(R"("links": 6, "linkage": "spherical")"), names("only for a planar linkage"));
    EXPECT_THAT(fault_of(R"("held": [0])"), names("task.held: names joints of a sketch"));
    EXPECT_THAT(fault_of(R"("require": {"max_speed_ratio": 0.5})"), names("task.require.max_speed_ratio"));
    const std::string triangle = R"("sketch": {"kind": "mechanism", "driver": 0, "joints": [
        {"type": "R", "links": ["ground", "a"], "point": [0, 0]}, {"type": "R", "links": ["a", "b"], "point": [1, 2]},
        {"type": "R", "links": ["b", "ground"], "point": [3, 0]}]})";
    EXPECT_THAT(fault_of(triangle), names("task.sketch: cannot be fitted. It is a rigid structure"));
    EXPECT_THAT(fault_of(triangle + R"(, "held": [3])"), names("task.held[0]: must be the index"));
}

} // namespace
} // namespace lw::test
