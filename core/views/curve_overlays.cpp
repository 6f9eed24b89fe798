#include "core/views/curve_overlays.h"

#include "core/drawing/outlines.h"
#include "core/families/four_bar/coupler_curve.h"
#include "core/text/tr.h"

namespace lw {

const FourBar* tracing_four_bar(const Study& study) {
    return study.motion &&
                   std::ranges::count(task_traits(study.design.task).overlays, &Overlays::cognates) > 0
               ? study.design.chosen_four_bar()
               : nullptr;
}

namespace {

Colour cognate_colour(const Stage& stage, std::size_t index) {
    return index == 0 ? stage.palette().fixed_locus : stage.palette().moving_locus;
}

void draw_cognate(Stage& stage, const FourBar& cognate, const Pose2& body, Colour colour) {
    Polyline plate{body.position};
    for (const Dyad* dyad : {&cognate.driver, &cognate.follower}) {
        const Vec2 joint = plate.emplace_back(body.to_world(pivot(*dyad, DyadEnd::Moving).value_or(Vec2{})));
        if (const auto* link = std::get_if<RRDyad>(dyad)) {
            stage.add_line(link->fixed, joint, stage.pen(colour, 2.5));
            stage.add(path_through(std::array{link->fixed, link->fixed + stage.px(1) * Vec2{-7, -12},
                                              link->fixed + stage.px(1) * Vec2{7, -12}},
                                   true),
                      stage.solid(colour.faded(0.3), colour));
        } else if (const auto* slider = std::get_if<PRDyad>(dyad)) {
            stage.add_line(joint - stage.px(60) * slider->fixed.along,
                           joint + stage.px(60) * slider->fixed.along, stage.pen(colour, 1, Dash::Dashed));
            stage.add(rounded_box({joint, angle_of(slider->fixed.along)}, stage.px(1) * Vec2{10, 6}, 0),
                      stage.solid(colour.faded(0.3), colour));
        }
    }
    stage.add(path_through(plate, true), stage.solid(colour.faded(0.14), colour, 1));
    for (const Vec2 joint : plate) {
        stage.add(Circle{joint, stage.px(3)}, stage.solid(stage.palette().paper, colour, 1.5));
    }
}

} // namespace

std::optional<CurvatureLoci> loci_in_view(const Study& study, const Viewport& viewport, double input) {
    return tracing_four_bar(study) != nullptr
               ? curvature_loci(*study.motion, input, 6 * norm(viewport.window().size()))
               : std::nullopt;
}

void draw_curve_overlays(Stage& stage, const Study& study, const Posture& posture) {
    const FourBar* linkage = tracing_four_bar(study);
    const Overlays& overlays = stage.overlays();
    if (linkage != nullptr && overlays.cognates) {
        stage.begin_layer("cognates");
        const std::vector<FourBar> cognates = cognates_of(*linkage);
        const std::vector<Pose2> poses = cognate_poses(*linkage, flat(posture.place_of(study.motion->body)));
        for (std::size_t i = 0; i < cognates.size(); ++i) {
            draw_cognate(stage, cognates[i], poses[i], cognate_colour(stage, i));
        }
    }
    const std::optional<CurvatureLoci> loci = overlays.inflection_circle || overlays.stationary_cubic
                                                  ? loci_in_view(study, stage.viewport(), posture.input)
                                                  : std::nullopt;
    if (!loci) {
        return;
    }
    stage.begin_layer("curvature");
    if (overlays.inflection_circle && loci->inflection.radius < stage.px(1e5)) {
        stage.add_line(flatten(loci->inflection, stage.px(0.2)), stage.pen(stage.palette().input, 1));
    }
    for (const Polyline& part : overlays.stationary_cubic ? loci->stationary : std::vector<Polyline>{}) {
        stage.add_line(part, stage.pen(stage.palette().pose, 1));
    }
    stage.add(Circle{loci->pole, stage.px(3)}, stage.solid(stage.palette().ink));
    stage.add_label(loci->pole, tr("pole"), stage.palette().faint, {1, 1}, 5);
}

void add_curve_legend(const Stage& stage, const Study& study, Legend& legend) {
    const FourBar* linkage = tracing_four_bar(study);
    if (linkage == nullptr) {
        return;
    }
    for (std::size_t i = 0; stage.overlays().cognates && i < cognates_of(*linkage).size(); ++i) {
        legend.push_back(
            {i == 0 ? tr("First cognate") : tr("Second cognate"), stage.pen(cognate_colour(stage, i), 2.5)});
    }
    if (stage.overlays().inflection_circle) {
        legend.push_back({tr("Inflection circle"), stage.pen(stage.palette().input, 1)});
    }
    if (stage.overlays().stationary_cubic) {
        legend.push_back({tr("Stationary curvature"), stage.pen(stage.palette().pose, 1)});
    }
}

} // namespace lw
