#include "ui/workspaces/four_bar/four_bar_workspace.h"

#include "core/tasks/fit/fit_task.h"
#include "core/text/tr.h"
#include "core/views/curve_overlays.h"
#include "core/views/plots.h"
#include "ui/workspaces/cognate_commands.h"
#include "ui/workspaces/four_bar/four_bar_pages.h"
#include "ui/workspaces/shapes/shapes_page.h"

namespace lw {
namespace {

FourBarTask& task_of(Design& design) {
    return std::get<FourBarTask>(design.task);
}
const FourBarTask& task_of(const Document& document) {
    return std::get<FourBarTask>(document.design().task);
}

/// The point of a shown locus under the pointer. Where the two cross, that is Ball's point.
std::optional<Vec2> caught_on(const std::optional<CurvatureLoci>& loci, const Overlays& overlays,
                              const Pointer& pointer) {
    constexpr double catch_pixels = 7;
    std::optional<Vec2> caught;
    for (int round = 0; loci && round < 20; ++round) {
        const Vec2 from = caught.value_or(pointer.at);
        const std::optional<Vec2> near =
            round % 2 == 0 ? (overlays.stationary_cubic ? nearest_on(loci->stationary, from) : std::nullopt)
                           : (overlays.inflection_circle ? std::optional(loci->inflection.nearest_to(from))
                                                         : std::nullopt);
        caught = near && pointer.is_near(*near, catch_pixels) ? near : caught;
    }
    return caught;
}

} // namespace

FourBarWorkspace::FourBarWorkspace(Document& document) : document_(document) {
    add_page(new DimensionPage(document), tr("Links"));
    add_page(new PosturePage(document, PosturePage::Given::Inputs), tr("Inputs"));
    add_page(new PosturePage(document, PosturePage::Given::Slides), tr("Slides"));
    add_page(new ShapesPage(document), tr("Shapes"));
}

Task FourBarWorkspace::starting_task(const Design& earlier) {
    if (const Generator* generator = earlier.chosen ? std::get_if<Generator>(&*earlier.chosen) : nullptr) {
        const PerLink& a = generator->lengths;
        const bool planar = generator->space == Space::Planar;
        return FourBarTask{
            .lengths = planar ? PerLink{a.ground, std::abs(a.input), a.coupler, std::abs(a.output)} : a,
            .space = generator->space,
            .twists = generator->twists,
            .input_offset = generator->input_offset,
            .radius = generator->radius};
    }
    const FourBar* dyads = earlier.chosen_four_bar();
    const std::optional<FourBarTask> same = dyads != nullptr ? analysis_of(*dyads) : std::nullopt;
    return same ? *same
                : converted({.task = FourBarTask{{100, 35, 110, 80}, Vec2{60, 45}}}, earlier.unit).task;
}

std::vector<Handle> FourBarWorkspace::handles(const View& view, double input) {
    const FourBarTask& task = task_of(document_);
    if (task.space != Space::Planar) {
        return {};
    }
    const auto length = [](const Pointer& pointer, double measured) {
        return std::max(pointer.snapped_length(measured), pointer.viewport.pixel);
    };
    const Vec2 output_pivot{task.lengths.ground, 0};
    std::vector<Handle> all{{output_pivot, tr("Edit length"), tr("Drag to set the ground length."),
                             [=](Design& design, const Pointer& pointer) {
                                 task_of(design).lengths.ground = length(pointer, pointer.at.x);
                             }}};
    std::ranges::move(PagedWorkspace::handles(view, input), std::back_inserter(all));
    const std::optional<Motion>& motion = document_.study().motion;
    if (!motion) {
        return all;
    }
    const Pose2 body = flat(motion->at(input).place_of(motion->body));
    const Pose2 coupler{body.to_world(-tracer_of(task)), body.angle};
    all.push_back({coupler.position, tr("Edit length"),
                   tr("Drag the joint to set the input link's length, or the link itself to turn it."),
                   [=](Design& design, const Pointer& pointer) {
                       task_of(design).lengths.input = length(pointer, dot(pointer.at, direction(input)));
                   }});
    all.push_back({coupler.to_world({task.lengths.coupler, 0}), tr("Edit length"),
                   tr("Drag to set the coupler's and the output link's lengths."),
                   [=](Design& design, const Pointer& pointer) {
                       task_of(design).lengths.coupler =
                           length(pointer, distance(pointer.at, coupler.position));
                       task_of(design).lengths.output = length(pointer, distance(pointer.at, output_pivot));
                   }});
    const bool snaps = view.overlays.inflection_circle || view.overlays.stationary_cubic;
    const std::optional<CurvatureLoci> loci =
        snaps ? loci_in_view(document_.study(), view.viewport, input) : std::nullopt;
    all.push_back(
        {body.position, tr("Move tracer"), tr("Drag to move the traced point on the coupler."),
         [=](Design& design, const Pointer& pointer) {
             const std::optional<Vec2> caught = caught_on(loci, view.overlays, pointer);
             task_of(design).tracer =
                 caught ? coupler.to_body(*caught)
                        : Pointer{coupler.to_body(pointer.at), pointer.viewport, pointer.snaps}.snapped();
         }});
    return all;
}

void FourBarWorkspace::draw_handles(Stage& stage, double input) {
    for (const Handle& handle : handles({}, input)) {
        draw_handle_mark(stage, handle.at);
    }
}

std::vector<Quantity> FourBarWorkspace::usual_charts() const {
    std::vector usual{Quantity::Output, Quantity::Error, Quantity::Slide, Quantity::Transmission};
    std::erase_if(usual, [&](Quantity quantity) {
        return !applies_to(quantity, Study{document_.design(), {}});
    });
    return usual;
}

QString FourBarWorkspace::next_step() const {
    if (task_of(document_).space != Space::Planar) {
        return tr("Type the dimensions. Drag a moving joint to turn the linkage by hand, and the background "
                  "to orbit.");
    }
    return tr("Type the lengths or drag the joints. Drag a link to turn the linkage by hand.");
}

} // namespace lw
