#include "core/io/design/lesson_file.h"

#include "core/drawing/mechanism/motion_overlays.h"
#include "core/families/names.h"
#include "core/io/design/design_file.h"
#include "core/report/describe.h"
#include "core/text/errors.h"

#include <fmt/ranges.h>

namespace lw {

namespace {

constexpr std::size_t most_steps = 100;
constexpr std::size_t longest_text = 800;

struct NamedOverlay {
    std::string_view name;
    bool Overlays::*flag;
};

constexpr std::array named_overlays{NamedOverlay{"grid", &Overlays::grid},
                                    NamedOverlay{"pivot-curves", &Overlays::loci},
                                    NamedOverlay{"poles", &Overlays::poles},
                                    NamedOverlay{"screw-axes", &Overlays::screws},
                                    NamedOverlay{"ghosts", &Overlays::ghosts},
                                    NamedOverlay{"coupler-curve", &Overlays::coupler_curve},
                                    NamedOverlay{"branches", &Overlays::branches},
                                    NamedOverlay{"transmission", &Overlays::transmission},
                                    NamedOverlay{"cognates", &Overlays::cognates},
                                    NamedOverlay{"inflection-circle", &Overlays::inflection_circle},
                                    NamedOverlay{"steady-curvature", &Overlays::stationary_cubic},
                                    NamedOverlay{"dials", &Overlays::dials},
                                    NamedOverlay{"velocity", &Overlays::velocities},
                                    NamedOverlay{"acceleration", &Overlays::accelerations},
                                    NamedOverlay{"instant-centres", &Overlays::instant_centres},
                                    NamedOverlay{"centrodes", &Overlays::centrodes},
                                    NamedOverlay{"forces", &Overlays::forces},
                                    NamedOverlay{"swept-area", &Overlays::swept_area},
                                    NamedOverlay{"whole-motion", &Overlays::whole_motion}};

template <class Items>
auto chosen_among(const Field& field, const Items& items, const auto& name_of) {
    std::vector<std::string_view> names;
    std::transform(items.begin(), items.end(), std::back_inserter(names), name_of);
    return items[field.one_of(names)];
}

/// A misspelt field would otherwise be a lesson that silently does something else.
void allow_only(const Field& field, std::initializer_list<std::string_view> known) {
    if (const UnknownFields unknown = field.unknown(known); !unknown.json.empty()) {
        field.fail(tr("has the field \"{}\", which is not one of {}", parse_json(unknown.json).begin().key(),
                      fmt::join(known, ", ")));
    }
}

std::vector<std::string> class_names() {
    std::vector<std::string> names{"crank", "rocker"}; // a platform's
    for (const Swing driver : {Swing::Crank, Swing::Rocker, Swing::Slider}) {
        for (const Swing follower : {Swing::Crank, Swing::Rocker, Swing::Slider}) {
            names.insert(names.end(), class_name(LinkageClass{driver, follower}));
        }
    }
    return names;
}

LessonGoal read_goal(const Field& field) {
    allow_only(field, {"class", "defect", "grashof", "min_transmission", "max_error"});
    LessonGoal goal{.max_error = field.optional_amount("max_error")};
    if (const std::optional<Field> name = field.find("class")) {
        goal.class_name = chosen_among(*name, class_names(), std::identity());
    }
    if (const std::optional<Field> defect = field.find("defect")) {
        goal.defect = chosen_among(
            *defect, std::array{Defect::None, Defect::Order, Defect::Branch, Defect::Circuit}, defect_name);
    }
    if (const std::optional<Field> grashof = field.find("grashof")) {
        goal.grashof =
            chosen_among(*grashof, std::array{Grashof::Yes, Grashof::No, Grashof::ChangePoint}, grashof_name);
    }
    goal.min_transmission = field.optional_acute_angle("min_transmission");
    return goal;
}

LessonStep read_step(const Field& field, const FindDesign& find_design) {
    allow_only(field, {"text", "design", "show", "hide", "pause_at", "goal"});
    LessonStep step{.text = field["text"].text(), .pause_at = field.optional_number("pause_at")};
    if (step.text.size() > longest_text) {
        field["text"].fail(tr(
            "is longer than the {} bytes that fit above the canvas: split it into two steps", longest_text));
    }
    if (const std::optional<Field> design = field.find("design")) {
        try {
            step.design =
                design->is_text() ? find_design(design->text()) : parse_design(design->whole().dump());
        } catch (const InputError& error) {
            design->fail(error.what());
        }
    }
    for (const bool shown : {true, false}) {
        for (const Field& name : field.items_of(shown ? "show" : "hide", named_overlays.size())) {
            step.overlays.*chosen_among(name, named_overlays, [](const NamedOverlay& one) {
                               return one.name;
                           }).flag = shown;
        }
    }
    if (const std::optional<Field> goal = field.find("goal")) {
        step.goal = read_goal(*goal);
    }
    return step;
}

} // namespace

bool LessonGoal::is_met_by(const Study& study) const {
    const Linkage* linkage = study.linkage();
    if (linkage == nullptr) {
        return false;
    }
    const double error =
        linkage->fit || is_angular(linkage->target) ? degrees(linkage->error.max) : linkage->error.max;
    return (!class_name || class_name == lw::class_name(*linkage)) &&
           (!defect || defect == linkage->verdict.defect) && (!grashof || grashof == linkage->type.grashof) &&
           linkage->verdict.min_transmission >= min_transmission.value_or(0) &&
           error <= max_error.value_or(infinity);
}

Lesson parse_lesson(std::string_view text, const FindDesign& find_design) {
    const Json json = parse_json(text);
    const Field root(json, "");
    root["format"].one_of({"linkwright-lesson"});
    if (root["version"].whole_number() != 1) {
        root["version"].fail(tr("must be 1 for this release"));
    }
    Lesson lesson{root["title"].text(), {}};
    for (const Field& step : root["steps"].items(most_steps)) {
        lesson.steps.push_back(read_step(step, find_design));
    }
    if (lesson.steps.empty() || !lesson.steps.front().design) {
        root["steps"].fail(tr("must start with a step that has a design"));
    }
    return lesson;
}

} // namespace lw
