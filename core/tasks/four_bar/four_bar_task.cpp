#include "core/tasks/four_bar/four_bar_task.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/generator/slide_input.h"
#include "core/families/names.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

namespace lw {
namespace {

std::string why_it_cannot_move(const FourBarTask& task) {
    if (task.space != Space::Planar) {
        return tr("With these twists, the coupler and the output link cannot reach from the input joint to "
                  "the output axis, or can only just reach, so the linkage cannot move.");
    }
    const std::array all = task.lengths.all();
    const auto* longest = std::max_element(all.begin(), all.end());
    const double others = all[0] + all[1] + all[2] + all[3] - *longest;
    if (*longest < others * (1 - tolerance::singular)) {
        return tr("The coupler or the output link is too short compared with the other links, so the linkage "
                  "cannot be analysed.");
    }
    const std::string link = link_words(link_names[longest - all.begin()]);
    return *longest > others ? tr("The {} link ({}) is longer than the other three together ({}), so the "
                                  "linkage cannot be assembled.",
                                  link, format_number(*longest), format_number(others))
                             : tr("The {} link ({}) is as long as the other three together ({}), so the "
                                  "linkage cannot move.",
                                  link, format_number(*longest), format_number(others));
}

double size_of(const FourBarTask& task) {
    return task.space == Space::Spherical ? task.radius : size_of(task.generator()) / 3;
}

/// Over the whole of one branch. Nothing if it cannot move, or runs off without end.
std::optional<Linkage> analysed(const LinkageShape& shape) {
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(shape);
    const std::vector<Branch>& branches = kinematics->branches();
    if (branches.empty() || !std::isfinite(branches.front().inputs.length())) {
        return std::nullopt;
    }
    // Of a parallelogram's two branches the open one is meant, on which the coupler does not turn.
    const std::size_t last = branches.size() - 1;
    const auto turn_at = [&](double input) { return std::abs(flat(kinematics->pose_at(last, input)).angle); };
    const bool is_open = kinematics->space() == Space::Planar && branches[last].change_points.size() == 2 &&
                         turn_at(1) + turn_at(4) < tolerance::singular;
    return linkage_of(shape, *kinematics, judge_branch(*kinematics, is_open ? last : 0));
}

using PostureAt = std::function<FourBarPosture(const Branch&, double input)>;

PostureAt planar_postures(const FourBarTask& task) {
    return [kinematics = FourBarKinematics(task.linkage()),
            generator = task.generator()](const Branch& branch, double input) {
        const Pose2 body = kinematics.body_at(branch, input);
        const double output = ground_coordinate(kinematics.linkage().follower, body);
        return FourBarPosture{input,
                              output,
                              body.angle,
                              std::abs(angle_of(kinematics.transmission_at(body))),
                              branch.side_at(input),
                              body.position,
                              kinematics.rates_at(branch, input),
                              kinematics.folded_at(input),
                              sensitivity_at(generator, input, output)};
    };
}

PostureAt skew_postures(const FourBarTask& task) {
    return [kinematics = GeneratorKinematics(task.generator()), &task](const Branch& branch, double input) {
        const double output = kinematics.output_at(branch, input);
        const Dual transmission = kinematics.transmission_at(input);
        const bool slides =
            task.space == Space::Spatial && transmission.primal > 0 && transmission.primal < pi;
        const double slide = slides ? kinematics.slide_at(input, output) : 0;
        const SkewLoop loop(task.generator(), input, {output, slide});
        const bool spherical = task.space == Space::Spherical;
        const Vec2 middle{(spherical ? task.twists.coupler : task.lengths.coupler) / 2, 0};
        return FourBarPosture{
            input,
            output,
            loop.joint_variables()[2].primal,
            transmission,
            branch.side_at(input),
            loop.coupler_point(task.tracer.value_or(middle), spherical ? std::optional(1.0) : std::nullopt),
            kinematics.rates_at(branch, input),
            kinematics.folded_at(input),
            sensitivity_at(task.generator(), input, output),
            loop.joint_variables(),
            slides ? std::optional(slide) : std::nullopt};
    };
}

/// One for each real assembly. Where two branches cross, the rates are those of the working one.
std::vector<FourBarPosture> assemblies_at(const Linkage& linkage, const PostureAt& posture_at, double input) {
    std::vector<FourBarPosture> postures;
    for (std::size_t step = 0; step < linkage.branches.size(); ++step) {
        const Branch& branch = linkage.branches[(linkage.verdict.branch + step) % linkage.branches.size()];
        for (const double at : inputs_on(branch, input)) {
            FourBarPosture posture = posture_at(branch, at);
            posture.input = input;
            const auto is_twin = [&](const FourBarPosture& other) {
                return std::abs(wrap_near(other.output - posture.output)) < tolerance::singular;
            };
            if (std::none_of(postures.begin(), postures.end(), is_twin)) {
                postures.push_back(posture);
            }
        }
    }
    return postures;
}

void evaluate_inputs(const FourBarTask& task, const Linkage& linkage, const PostureAt& posture_at,
                     FourBarDetails& details, std::vector<std::string>& notes) {
    std::vector<double> out_of_reach;
    for (const double input : task.inputs) {
        const std::vector<FourBarPosture> postures = assemblies_at(linkage, posture_at, input);
        if (postures.empty()) {
            out_of_reach.push_back(input);
        }
        details.postures.insert(details.postures.end(), postures.begin(), postures.end());
    }
    if (!out_of_reach.empty()) {
        const std::string first = format_angle(out_of_reach[0], 4);
        notes.push_back(
            out_of_reach.size() == 1
                ? tr("The linkage cannot be assembled at an input of {}.", first)
                : tr("The linkage cannot be assembled at an input of {}, or at {} more of the inputs.", first,
                     out_of_reach.size() - 1));
    }
    for (const double input : {0.0, pi}) {
        if (const std::vector<FourBarPosture> there = assemblies_at(linkage, posture_at, input);
            !there.empty() && there.front().output_free) {
            notes.push_back(
                tr("At an input of {} the linkage folds: the input joint lies on the output pivot, and the "
                   "output is free. The postures given there continue the motion smoothly.",
                   format_angle(input)));
        }
    }
}

void evaluate_slides(const FourBarTask& task, const PostureAt& posture_at, FourBarDetails& details,
                     std::vector<std::string>& notes) {
    const GeneratorKinematics kinematics(task.generator());
    std::vector<double> out_of_reach;
    for (std::size_t index = 0; index < task.slides.size(); ++index) {
        const double slide = task.slides[index];
        const std::optional<std::vector<BranchInput>> found = postures_with_slide(kinematics, slide);
        if (!found) {
            notes.push_back(tr("The slide stays at {} along a whole branch, so it cannot drive the linkage.",
                               format_number(slide)));
        } else if (found->empty()) {
            out_of_reach.push_back(slide);
        }
        for (const BranchInput& place : found.value_or(std::vector<BranchInput>{})) {
            details.postures.push_back(posture_at(kinematics.branches()[place.branch], place.input));
            details.postures.back().input = wrap_near(place.input);
            details.postures.back().of_slide = index;
        }
    }
    if (!out_of_reach.empty()) {
        const std::string first = format_number(out_of_reach[0]);
        notes.push_back(out_of_reach.size() == 1
                            ? tr("There is no posture at a slide of {}.", first)
                            : tr("There is no posture at a slide of {}, or at {} more of the slides.", first,
                                 out_of_reach.size() - 1));
    }
}

} // namespace

Solution solve_task(const FourBarTask& task, const SolveOptions& /*options*/) {
    const bool planar = task.space == Space::Planar;
    Solution solution{.size = size_of(task), .details = FourBarDetails{}};
    std::optional<Linkage> linkage = analysed(planar ? LinkageShape(task.linkage()) : task.generator());
    if (!linkage) {
        solution.notes.push_back(why_it_cannot_move(task));
        return solution;
    }
    linkage->relation = task.generator();
    FourBarDetails details;
    for (const Branch& branch : linkage->branches) {
        const Interval range = branch.closed() ? Interval{0, full_turn} : branch.inputs;
        if (details.input_ranges.empty() || details.input_ranges.back() != range) {
            details.input_ranges.push_back(range);
        }
    }
    const PostureAt posture_at = planar ? planar_postures(task) : skew_postures(task);
    evaluate_inputs(task, *linkage, posture_at, details, solution.notes);
    if (task.space == Space::Spatial) {
        evaluate_slides(task, posture_at, details, solution.notes);
        if (linkage->verdict.min_transmission == 0 && !sphere_of(task.generator())) {
            solution.notes.push_back(tr("The slides grow without limit near a posture where the transmission "
                                        "angle is 0°, so the motion shown stops before that posture."));
        }
    } else if (!task.slides.empty()) {
        solution.notes.push_back(tr("Only an RCCC linkage slides, so the slides are not used."));
    }
    std::array lengths = task.lengths.all();
    std::sort(lengths.begin(), lengths.end());
    if (const double miss = std::abs(lengths[0] + lengths[3] - lengths[1] - lengths[2]);
        planar && miss < 2e-3 * lengths[3] && linkage->type.grashof != Grashof::ChangePoint) {
        solution.notes.push_back(near_change_point_note(miss));
    }
    solution.linkages.push_back(std::move(*linkage));
    solution.chosen = 0;
    solution.details = std::move(details);
    return solution;
}

FourBar FourBarTask::linkage() const {
    const Vec2 input_joint = -tracer.value_or(Vec2{lengths.coupler / 2, 0});
    return {RRDyad{{}, input_joint, lengths.input},
            RRDyad{{lengths.ground, 0}, input_joint + Vec2{lengths.coupler, 0}, lengths.output}};
}

Solution measure_task(const FourBarTask& task, const LinkageShape& shape) {
    return solution_with(analysed(shape), size_of(task));
}

TaskTraits traits_of(const FourBarTask& task) {
    return {.space = task.space,
            .overlays = task.space == Space::Planar ? linkage_overlays(curve_overlays) : linkage_overlays(),
            .trace = {.tracer = task.tracer}};
}

Importance importance_of(const FourBarTask& /*task*/, std::size_t /*index*/) {
    return {};
}

void scale(FourBarTask& task, double factor) {
    task.lengths = task.lengths.times(factor);
    if (task.tracer && task.space != Space::Spherical) {
        task.tracer = factor * *task.tracer;
    }
    for (double* length : {&task.input_offset, &task.radius, &task.tolerance.length}) {
        *length *= factor;
    }
    for (double& slide : task.slides) {
        slide *= factor;
    }
}

} // namespace lw
