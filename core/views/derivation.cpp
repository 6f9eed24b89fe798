#include "core/views/derivation.h"

#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/generator/io_equation.h"
#include "core/format/numbers.h"
#include "core/math/overloaded.h"
#include "core/mechanism/chain/chain.h"
#include "core/report/describe.h"
#include "core/report/describe_mechanism.h"
#include "core/report/facts.h"
#include "core/report/figures.h"
#include "core/tasks/motion/dyad_derivation.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {

namespace {

using Steps = std::vector<DerivationStep>;

Equation freudenstein(Space space) {
    return {space == Space::Planar ? "k₁ + k₂ cos φ − k₃ cos ψ = cos(φ − ψ)"
                                   : "k₁ + k₂ cos ψ + k₃ cos ψ cos φ − k₄ cos φ = −sin ψ sin φ"};
}

DerivationStep parameters_step(const Generator& generator) {
    const Parameters<Dual> k = parameters_of(generator);
    const bool planar = generator.space == Space::Planar;
    constexpr std::array names{"k₁", "k₂", "k₃", "k₄"};
    constexpr std::array of_lengths{"(a₁² + a₂² − a₃² + a₄²) / (2 a₂ a₄)", "a₁ / a₂", "a₁ / a₄", ""};
    constexpr std::array of_twists{"(cos α₁ cos α₂ cos α₄ − cos α₃) / (sin α₂ sin α₄)", "sin α₁ / tan α₄",
                                   "cos α₁", "sin α₁ / tan α₂"};
    std::vector<std::string> sizes;
    sizes.reserve(each_link.size());
    for (const auto link : each_link) {
        sizes.push_back(planar ? format_number(generator.lengths.*link)
                               : format_angle(generator.twists.*link, 3));
    }
    DerivationStep step{
        tr("The linkage's parameters"),
        {Prose{planar ? tr("The ground, input, coupler and output have the lengths a₁ … a₄ = {}.",
                           fmt::join(sizes, ", "))
                      : tr("The ground, input, coupler and output have the twists α₁ … α₄ = {}.",
                           fmt::join(sizes, ", "))}}};
    for (std::size_t i = 0; i < parameter_count(generator.space); ++i) {
        step.parts.emplace_back(Equation{fmt::format(
            "{} = {} = {}{}", names[i], (planar ? of_lengths : of_twists)[i], format_decimal(k[i].primal, 5),
            generator.space == Space::Spatial
                ? ", " + tr("with the dual part {}", format_decimal(k[i].dual, 5))
                : "")});
    }
    return step;
}

Steps of_function(const Study& study, const FunctionDetails& details) {
    const auto& task = std::get<FunctionTask>(study.design.task);
    const Space space = task.linkage;
    const Generator generator = generator_of(study).value_or(
        Generator{.input_zero = task.input_zero, .output_zero = task.output_zero});
    const std::size_t count = parameter_count(space);
    Matrix matrix{count + 1};
    for (const FunctionPoint& point : details.wanted.points) {
        const IoTerms<double> terms = io_terms(space, trig(point.input + generator.input_zero),
                                               trig(point.output + generator.output_zero));
        matrix.entries.insert(matrix.entries.end(), terms.left.begin(),
                              terms.left.begin() + static_cast<std::ptrdiff_t>(count));
        matrix.entries.push_back(terms.right);
    }
    std::vector<std::string> heading{tr("point"), "k₁", "k₂", "k₃", "k₄"};
    heading.resize(count + 1);
    heading.push_back(tr("right side"));
    Steps steps{
        {tr("Freudenstein's equation"),
         {Prose{tr("The input angle ψ and the output angle φ of a four-bar obey")}, freudenstein(space),
          Prose{tr("With the dial zeros {} and {}, each point gives one row, which is linear in the k.",
                   format_angle(generator.input_zero, 2), format_angle(generator.output_zero, 2))},
          figures_of(matrix, heading, 1)}}};
    if (const Linkage* linkage = study.solution.chosen_linkage(); linkage != nullptr && linkage->fit) {
        steps.front().say(
            tr("With weights, rates and ties between the k counted in, the condition number is {}. "
               "The linkage misses these equations by {} rms, which is its design error. It misses "
               "the outputs by {} rms, which is its structural error.",
               condition_text(linkage->fit->condition), format_number(linkage->fit->design_error, 3),
               format_number(degrees(linkage->error.rms), 3) + "°"));
        steps.push_back(parameters_step(generator));
    }
    return steps;
}

Steps of_four_bar(const Study& study) {
    const Generator generator = std::get<FourBarTask>(study.design.task).generator();
    Steps steps{{tr("Freudenstein's equation"),
                 {Prose{tr("The input angle ψ and the output angle φ obey")}, freudenstein(generator.space)}},
                parameters_step(generator)};
    if (generator.space == Space::Planar) {
        std::array lengths = generator.lengths.all();
        std::sort(lengths.begin(), lengths.end());
        steps.push_back(
            {tr("Grashof's rule"),
             {Prose{tr(
                  "The shortest link turns fully if it and the longest add up to less than the other two.")},
              Equation{tr("{} + {} = {}   against   {} + {} = {}", format_number(lengths[0]),
                          format_number(lengths[3]), format_number(lengths[0] + lengths[3]),
                          format_number(lengths[1]), format_number(lengths[2]),
                          format_number(lengths[1] + lengths[2]))}}});
    }
    return steps;
}

Steps of_path(const Study& study) {
    const Linkage* linkage = study.solution.chosen_linkage();
    Steps steps{{tr("The search"),
                 {Prose{tr("The dimensions, and {}, are varied so that the traced point P comes "
                           "nearest to each point Q, in order and within the limits:",
                           std::get<PathDetails>(study.solution.details).timed
                               ? tr("the input from which the prescribed steps of ψ count")
                               : tr("the input ψ at each point"))},
                  Equation{tr("minimise  Σ weight · |P(ψ) − Q|²")}}}};
    if (linkage == nullptr) {
        return steps;
    }
    const bool planar = linkage->planar() != nullptr;
    Matrix found{2};
    Matrix rows{5};
    for (const Visit& visit : linkage->verdict.visits) {
        found.entries.insert(found.entries.end(),
                             {degrees(visit.input), planar ? visit.error : degrees(visit.error)});
        if (planar) {
            const Vec2 crank = direction(visit.input);
            const Vec2 body = FourBarKinematics(linkage->four_bar())
                                  .body_at(linkage->working_branch(), visit.input)
                                  .angle.rotor();
            rows.entries.insert(rows.entries.end(),
                                {1, 0, crank.x, body.x, -body.y, 0, 1, crank.y, body.y, body.x});
        }
    }
    steps.front().parts.emplace_back(
        figures_of(found, {tr("point"), "ψ, °", planar ? tr("error") : tr("error, °")}, 1));
    if (planar) {
        const auto& crank = std::get<RRDyad>(linkage->four_bar().driver);
        const int decimals = decimals_for(study.solution.size);
        DerivationStep linear{
            tr("The part that is linear"),
            {Prose{tr("Once the crank's angle ψ and the coupler's θ are known at each point, the "
                      "traced point is linear in the pivot (X, Y), the crank's length r and the "
                      "arm (u, v). Each point gives two rows of")},
             Equation{"P = (X, Y) + r (cos ψ, sin ψ) + R(θ) (u, v)"}}};
        add_matrix(linear, rows, {tr("row"), "X", "Y", "r", "u", "v"}, 1);
        linear.parts.emplace_back(Equation{
            fmt::format("(X, Y) = {},  r = {},  (u, v) = {}", format_point(crank.fixed, decimals),
                        format_decimal(crank.length, decimals), format_point(-1 * crank.moving, decimals))});
        steps.push_back(std::move(linear));
    } else if (const std::optional<Generator> generator = generator_of(study)) {
        steps.push_back(parameters_step(*generator));
    }
    return steps;
}

Steps of_sketch(const Study& study, const SketchDetails& details) {
    const Mobility& mobility = details.mobility;
    Steps steps{{tr("Mobility"),
                 {Prose{tr("The joints' motions lie in the {} group, whose dimension is d. With n "
                           "links, and j joints that have f freedoms in all,",
                           subgroup_words(mobility.group))},
                  Equation{fmt::format("d (n − 1 − j) + f = {} ({} − 1 − {}) + {} = {}", mobility.dimension,
                                       mobility.links, mobility.joints, mobility.joint_freedoms,
                                       mobility.formula())}}}};
    for (const std::string& note : mobility_notes(mobility)) {
        steps.front().say(note);
    }
    const auto& task = std::get<SketchTask>(study.design.task);
    if (const Chain chain(task); !chain.loops().empty()) {
        Placement placement;
        chain.place(chain.assembled(), placement);
        std::vector<std::string> heading{tr("row")};
        for (std::size_t joint = 0; joint < chain.pairs().size(); ++joint) {
            heading.resize(
                1 + (joint + 1 < chain.pairs().size() ? chain.pairs()[joint + 1].column : chain.freedoms()),
                task.joint_name(joint));
        }
        DerivationStep loops{
            tr("The loops"),
            {Prose{tr(
                "Each loop must stay closed, which takes {} equations. Their derivatives by the joints' "
                "travels, as assembled and with lengths in units of {}, are the rows below. The motions are "
                "this matrix's null space, and each posture follows from the last by Newton's method.",
                chain.rows_per_loop(), format_number(chain.size(), 4))}}};
        add_matrix(loops, chain.jacobian(placement), heading, 1);
        steps.push_back(std::move(loops));
    }
    return steps;
}

} // namespace

void DerivationStep::say(std::string text) {
    parts.emplace_back(Prose{std::move(text)});
}

std::vector<DerivationStep> design_derivation(const Study& study) {
    Steps steps =
        std::visit(Overloaded{[](std::monostate /*unsolved*/) { return Steps{}; },
                              [&](const FunctionDetails& details) { return of_function(study, details); },
                              [&](const FourBarDetails& /*details*/) { return of_four_bar(study); },
                              [&](const PathDetails& /*details*/) { return of_path(study); },
                              [&](const SketchDetails& details) { return of_sketch(study, details); },
                              [&](const auto& details) { return dyad_derivation(study, details); }},
                   study.solution.details);
    DerivationStep result{tr("The result")};
    for (const std::string& note : study.solution.notes) {
        result.say(note);
    }
    if (const Linkage* linkage = study.solution.chosen_linkage()) {
        if (!linkage->verdict.visits.empty()) {
            result.say(verdict_sentence(*linkage, study.solution.size, study.design.unit));
        }
        Figures measured{{{title(*linkage), ""}}};
        for (const Fact& fact :
             facts(*linkage, linkage->verdict.branch, study.solution.size, study.design.unit)) {
            measured.rows.push_back({fact.name, fact.value});
        }
        result.parts.emplace_back(std::move(measured));
    }
    if (!result.parts.empty()) {
        steps.push_back(std::move(result));
    }
    return steps;
}

} // namespace lw
