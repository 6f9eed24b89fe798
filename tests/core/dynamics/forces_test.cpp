#include "core/fabrication/masses.h"
#include "core/math/random.h"
#include "core/mechanism/elements/contact.h"
#include "core/mechanism/elements/keys.h"
#include "core/study/study.h"
#include "tests/support/mechanisms.h"
#include "tests/support/workbench.h"

#include <gmock/gmock.h>

#include <numeric>

namespace lw::test {
namespace {

/// Of the loads between two postures, from their displacements alone.
double work_between(const Mechanism& mechanism, const Posture& from, const Posture& to) {
    double work = 0;
    for (const Load& load : mechanism.loads) {

        work += dot(load.force, to.place_of(load.link, load.point) - from.place_of(load.link, load.point)) +
                load.torque * wrap_near(flat(to.links[load.link]).angle - flat(from.links[load.link]).angle);
    }
    return work;
}

TEST(Statics, TheDriversEffortBalancesTheVirtualWorkOfTheLoads) {
    Random random(3);
    Mechanism pushed = example_mechanism("23-quick-return");
    pushed.driver = 6;
    for (Mechanism mechanism : {example_mechanism("22-jansen"), example_mechanism("23-quick-return"),
                                example_mechanism("25-stephenson-six-bar"), pushed}) {
        for (const Link& link : mechanism.links) {
            mechanism.loads.push_back({link.id,
                                       {random.between(-50, 50), random.between(-50, 50)},
                                       {random.between(-9, 9), random.between(-9, 9)},
                                       random.between(-99, 99)});
        }
        const Motion motion = moved(mechanism);
        for (int trial = 0; trial < 10; ++trial) {
            const double input = motion.shown_branch().inputs.at(random.between(0.1, 0.9));
            const double effort = must(forces_in(mechanism, input)).efforts[0];
            EXPECT_NEAR(effort,
                        -work_between(mechanism, motion.at(input - 1e-5), motion.at(input + 1e-5)) / 2e-5,
                        1e-5 * (1 + std::abs(effort)));
        }
    }
}

TEST(Statics, ASliderCranksPinForcesAreThoseOfItsRod) {
    using enum JointType;
    Mechanism engine = joined({{Revolute, "ground", "crank"},
                               {Revolute, "crank", "rod", {0, 3, 0}},
                               {Revolute, "rod", "piston", {4, 0, 0}},
                               {Prismatic, "ground", "piston", {4, 0, 0}, {1, 0, 0}}});
    engine.loads = {{engine.link_named("piston"), {4, 1}, {-40, 0}}};
    const Forces statics = must(forces_in(engine, 0));
    EXPECT_NEAR(statics.efforts[0], -120, 1e-9);
    for (const std::size_t pin : {0, 1, 2}) {
        EXPECT_LT(distance(statics.reactions[pin].force, {40, -30}), 1e-9);
    }
    EXPECT_LT(distance(statics.reactions[3].force, {0, 30}), 1e-9);
    EXPECT_NEAR(statics.reactions[3].moment, -40, 1e-9);

    engine.driver = 3;
    engine.loads = {{.link = engine.link_named("crank"), .torque = 1}};
    const Motion pushed = moved(engine);
    EXPECT_FALSE(forces_in(engine, pushed.shown_branch().inputs.high))
        << "no force holds a crank at its dead point";
}

Vec2 any_point(Random& random, double size = 50) {
    return {random.between(-size, size), random.between(-size, size)};
}

/// A mass and a load on every link, and a spring and a damper between two.
Mechanism randomly_loaded(Mechanism mechanism, Random& random) {
    for (const Link& link : std::span(mechanism.links).subspan(1)) {
        mechanism.masses.push_back(
            {link.id, random.between(0.1, 3), any_point(random), random.between(0, 4000)});
        mechanism.loads.push_back(
            {link.id, any_point(random), any_point(random, 9), random.between(-99, 99)});
    }
    mechanism.gravity = any_point(random, 10);
    mechanism.springs = {{{SpringEnd{mechanism.links[1].id, any_point(random)},
                           SpringEnd{mechanism.links.back().id, any_point(random, 200)}},
                          random.between(0, 1),
                          random.between(0, 90),
                          random.between(0, 40),
                          random.between(0, 0.01)}};
    return mechanism;
}

/// In joules, from three postures alone, and so without the program's velocities.
double energy_at(const Mechanism& mechanism, const std::function<Posture(double time)>& at, double time) {
    constexpr double step = 2e-5;
    const std::array postures{at(time - step), at(time), at(time + step)};
    double energy = 0;
    for (const TypedMass& body : mechanism.masses) {
        const auto centre = [&](std::size_t i) {
            return postures[i].place_of(body.link, must(body.centre)) / 1000;
        };
        const double spin =
            wrap_near(flat(postures[2].links[body.link]).angle - flat(postures[0].links[body.link]).angle) /
            (2 * step);
        energy += must(body.mass) * (squared_norm((centre(2) - centre(0)) / (2 * step)) / 2 -
                                     dot(mechanism.gravity, centre(1))) +
                  must(body.inertia) / 1e6 * spin * spin / 2;
    }
    const Spring& spring = mechanism.springs[0];
    const double length = span_of(spring, postures[1]).length();
    return energy +
           (spring.rate * std::pow(length - spring.free_length, 2) / 2 - spring.force * length) / 1000;
}

void expect_power_balance(const Mechanism& mechanism, const Forces& forces,
                          const std::function<Posture(double time)>& at) {
    constexpr double step = 1e-4;
    const double lengthening = (span_of(mechanism.springs[0], at(step)).length() -
                                span_of(mechanism.springs[0], at(-step)).length()) /
                               (2 * step);
    const double needed = (energy_at(mechanism, at, step) - energy_at(mechanism, at, -step) -
                           work_between(mechanism, at(-step), at(step)) / 1000) /
                              (2 * step) +
                          mechanism.springs[0].damping * lengthening * lengthening / 1000;
    EXPECT_NEAR(std::accumulate(forces.powers.begin(), forces.powers.end(), 0.0), needed,
                2e-3 * (1 + std::abs(needed)));
}

Mechanism random_geared_five_bar(Random& random) {
    using enum JointType;
    const auto near = [&](double x, double y) { return in_plane(Vec2{x, y} + any_point(random, 5)); };
    Mechanism five_bar = joined({{Revolute, "ground", "left", near(0, 0)},
                                 {Revolute, "left", "a", near(0, 20)},
                                 {Revolute, "a", "b", near(45, 110)},
                                 {Revolute, "b", "right", near(110, 0)},
                                 {Revolute, "right", "ground", near(90, 0)}});
    five_bar.gears = {{{0, 4}, std::round(random.between(-3, 3)) + 0.5, random.between(0, 1) < 0.5}};
    return five_bar;
}

TEST(Dynamics, RandomMechanismsKeepTheirPowerBalance) {
    Random random(17);
    for (int trial = 0; trial < 40; ++trial) {
        const std::array plain{
            pinned_four_bar({}, any_point(random), any_point(random, 90), any_point(random, 90)),
            random_geared_five_bar(random), example_mechanism("22-jansen"),
            example_mechanism("23-quick-return")};
        Mechanism mechanism = plain[trial % plain.size()];
        mechanism.loads.clear();
        mechanism = randomly_loaded(mechanism, random);
        mechanism.speed = random.between(-6, 6);
        mechanism.acceleration = random.between(-30, 30);
        const Motion motion = moved(mechanism);
        const double input = motion.shown_branch().inputs.at(random.between(0.25, 0.75));
        SCOPED_TRACE(trial);
        expect_power_balance(mechanism, must(forces_in(mechanism, input)), [&](double time) {
            return motion.at(input + time * (mechanism.speed + time * mechanism.acceleration / 2));
        });
    }
}

TEST(Dynamics, SeveralDriversKeepTheirPowerBalanceUnderEveryLaw) {
    Random random(18);
    for (const Law law : {Law::Linear, Law::Cycloidal, Law::Polynomial}) {
        Mechanism mechanism = randomly_loaded(random_geared_five_bar(random), random);
        mechanism.gears.clear();
        mechanism.driver.reset();
        mechanism.drivers = {{0, law, {{0, 0}, {1, 2}}}, {4, law, {{0.1, 0}, {0.8, -1.5}}}};
        const SketchDetails details = details_of({.mechanism = mechanism, .times = {0.37}});
        expect_power_balance(mechanism, must(details.forces.at(0)),
                             [&](double time) { return must(details.motion).at(0.37 + time); });
    }
}

Mechanism two_wheels(double ratio, bool is_belt) {
    Mechanism wheels = joined(
        {{JointType::Revolute, "ground", "pinion"}, {JointType::Revolute, "ground", "wheel", {90, 0, 0}}});
    wheels.gears = {{{0, 1}, ratio, is_belt}};
    return wheels;
}

TEST(Dynamics, TeethPushTheirWheelsApartAndABeltPullsThemTogether) {
    for (const double torque : {600.0, -600.0}) {
        Mechanism gears = two_wheels(-0.5, false);
        gears.loads = {{.link = gears.link_named("wheel"), .torque = torque}};
        const Forces meshed = must(forces_in(gears, 1));
        EXPECT_NEAR(meshed.efforts[0], torque / 2, 1e-6);
        EXPECT_NEAR(std::abs(meshed.reactions[1].force.y), 600.0 / 60, 1e-6);
        EXPECT_NEAR(meshed.reactions[1].force.x, -10 * std::tan(radians(20)), 1e-6);

        gears.gears = two_wheels(1, true).gears;
        const Forces belted = must(forces_in(gears, 1));
        EXPECT_NEAR(belted.efforts[0], -torque, 1e-6);
        EXPECT_NEAR(belted.reactions[1].force.x, 600 / (0.3 * 90), 1e-6);
    }
}

TEST(Dynamics, TheSummaryOfALoadOverHalfATurnIsThatOfTheTextbook) {
    Mechanism crank = joined({{JointType::Revolute, "ground", "crank"}});
    crank.loads = {{.link = 1, .torque = 2000, .opposes = true, .during = Interval{0, pi}}};
    crank.masses = {{1, 2, Vec2{50, 0}, 0}};
    crank.speed = -10;
    crank.fluctuation = 0.1;
    const ForceSummary summary = must(must(details_of({crank}).summary).forces);
    EXPECT_NEAR(summary.drivers[0].efforts.low, -2000, 1e-6);
    EXPECT_NEAR(summary.drivers[0].rms_effort, 2000 / std::sqrt(2), 1e-3);
    EXPECT_NEAR(summary.drivers[0].peak_power, 20, 1e-9);
    EXPECT_NEAR(must(summary.flywheel) / 1e6, pi / (0.1 * 100) - 2 * 0.05 * 0.05, 1e-6);
    EXPECT_NEAR(summary.shaking_force, 2 * 0.05 * 100, 1e-9);
    EXPECT_NEAR(summary.joint_forces[0], 10, 1e-6);
}

TEST(Dynamics, AHandThatCannotDriveSomewhereHasNoGreatestForce) {
    Mechanism rocking = pinned_four_bar({}, {10, 20}, {70, 50}, {80, 0});
    rocking.loads = {{.link = rocking.joints[0].second, .torque = 50}};
    rocking.hand = {rocking.joints[3].other_than(ground_link), {70, 50}};
    EXPECT_FALSE(must(details_of({rocking}).summary).forces);
}

TEST(Dynamics, AClampsHandForceIsItsPadsOverTheAdvantageAndVanishesAtTheToggle) {
    const Mechanism clamp = example_mechanism("56-toggle-clamp");
    const SketchDetails details = details_of({clamp, {radians(-5), 0}});
    const double along_pad =
        std::abs(dot(direction_of(must(clamp.pad), details.postures[0]), clamp.loads[0].force));
    EXPECT_NEAR(std::abs(must(must(details.forces[0]).hand)) * must(advantage_at(clamp, details.postures[0])),
                along_pad, 0.1);
    EXPECT_NEAR(must(must(details.forces[1]).hand), 0, 1e-6);
    EXPECT_THAT(must(details.summary).toggles, testing::ElementsAre(testing::DoubleNear(0, 1e-6)));
}

TEST(Dynamics, ALinksMassComesFromItsOutlineUnlessItIsTyped) {
    Mechanism bar = joined({{JointType::Revolute, "ground", "bar", {10, 20, 0}}});
    bar.tracers = {{1, {10, 220, 0}}};
    bar.density = 7850;
    const PartSettings sizes{20, 8, 0.5, 5};
    const LinkMass plain = link_masses(bar, sizes, Unit::Millimetre).at(0);
    const double per_area = 7850 * 5e-9;
    EXPECT_NEAR(plain.mass, per_area * (200 * 20 + pi * (100 - 2 * 16)), 2e-5);
    EXPECT_LT(distance(plain.centre, {10, 120}), 1e-3);
    const double rectangle = 4000 * (200 * 200 + 20 * 20) / 12.0;
    const double ends = pi * 100 * (100 * 100 + 50) + 2 * 100 * 4 * 1000 / 3.0;
    EXPECT_NEAR(plain.inertia, per_area * (rectangle + ends - 2 * pi * 16 * (100 * 100 + 8)), 0.3);

    bar.masses = {{1, 2}};
    const LinkMass typed = link_masses(bar, sizes, Unit::Millimetre).at(0);
    EXPECT_NEAR(typed.inertia, plain.inertia * 2 / plain.mass, 1e-6);
}

TEST(Dynamics, AChangeOfUnitChangesNoForce) {
    for (const char* name : {"54-lid-with-strut", "55-wiper", "57-excavator"}) {
        const Design design = example_design(name);
        const ForceSummary before = must(must(study(design).summary).forces);
        const ForceSummary after = must(must(study(converted(design, Unit::Inch)).summary).forces);
        EXPECT_NEAR(after.joint_forces[0] / before.joint_forces[0], 1, 0.02) << name;
        EXPECT_NEAR(after.drivers[0].peak_power, before.drivers[0].peak_power,
                    0.02 * before.drivers[0].peak_power)
            << name;
    }
}

} // namespace
} // namespace lw::test
