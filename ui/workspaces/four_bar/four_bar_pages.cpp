#include "ui/workspaces/four_bar/four_bar_pages.h"

#include "core/text/tr.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

#include <map>

namespace lw {
namespace {

using FourBarFields = FieldsOf<FourBarTask>;

/// Fills in what the new family needs and the old one did not have.
void change_family(FourBarTask& task, Space space) {
    if (space != Space::Planar && task.twists == PerLink{}) {
        task.twists = PerLink{60, 30, 55, 45}.times(radians(1));
    }
    const std::array lengths = task.lengths.all();
    if (space != Space::Spherical &&
        (task.lengths == PerLink{} ||
         (space == Space::Planar && *std::min_element(lengths.begin(), lengths.end()) <= 0))) {
        task.lengths = {100, 35, 110, 80};
    }
    task.tracer.reset(); // it is measured otherwise in each
    task.space = space;
}

} // namespace

Vec2 tracer_of(const FourBarTask& task) {
    return task.tracer.value_or(
        Vec2{(task.space == Space::Spherical ? task.twists.coupler : task.lengths.coupler) / 2, 0});
}

DimensionPage::DimensionPage(Document& document) : FormPage(document) {
    const auto family_is = [](Space space, bool is = true) {
        return FourBarFields::when([=](const FourBarTask& task) { return (task.space == space) == is; });
    };
    add_choice(
        tr("Linkage"), "family", {tr("Planar"), tr("Spherical"), tr("RCCC")},
        [](const Task& task) { return static_cast<int>(std::get<FourBarTask>(task).space); },
        [](Task& task, int index) { change_family(std::get<FourBarTask>(task), static_cast<Space>(index)); });
    const QStringList names{tr("Ground"), tr("Input"), tr("Coupler"), tr("Output")};
    for (qsizetype i = 0; i < names.size(); ++i) {
        const auto link = each_link[i];
        const Number length =
            FourBarFields::number([link](auto& task) -> auto& { return task.lengths.*link; });
        const Number twist = FourBarFields::angle([link](auto& task) -> auto& { return task.twists.*link; });
        const QString name = QString::fromLatin1(link_names[i].data());
        only_if(family_is(Space::Planar));
        add_numbers(names[i] + ", %1", name + "_length", {length});
        only_if(family_is(Space::Spherical));
        add_numbers(names[i] + ", °", name + "_twist", {twist});
        only_if(family_is(Space::Spatial));
        add_numbers(names[i] + ", %1, °", name + "_dual", {length, twist});
    }
    add_numbers(tr("Input offset, %1"), "input_offset",
                {FourBarFields::number([](auto& task) -> auto& { return task.input_offset; })});
    for (const bool on_sphere : {false, true}) {
        std::vector<Number> fields;
        for (const int column : {0, 1}) {
            const auto get = [=](const Task& task) {
                const Vec2 tracer = tracer_of(std::get<FourBarTask>(task));
                const double value = coordinate(tracer, column);
                return on_sphere ? degrees(value) : value;
            };
            fields.push_back({get, [=](Task& task, std::optional<double> typed) {
                                  Vec2 tracer = tracer_of(std::get<FourBarTask>(task));
                                  coordinate(tracer, column) =
                                      on_sphere ? radians(typed.value_or(0)) : typed.value_or(0);
                                  std::get<FourBarTask>(task).tracer = tracer;
                              }});
        }
        only_if(family_is(Space::Spherical, on_sphere));
        add_numbers(on_sphere ? tr("Tracer, °") : tr("Tracer, %1"), on_sphere ? "tracer_arc" : "tracer",
                    fields);
    }
    add_numbers(tr("Radius, %1"), "radius",
                {FourBarFields::number([](auto& task) -> auto& { return task.radius; })});
    only_if(family_is(Space::Spherical, false));
    add_numbers(tr("Tolerance, ±%1"), "length_tolerance",
                {FourBarFields::number([](auto& task) -> auto& { return task.tolerance.length; }, "0")});
    only_if(family_is(Space::Planar, false));
    add_numbers(tr("Tolerance, ±°"), "twist_tolerance",
                {FourBarFields::angle([](auto& task) -> auto& { return task.tolerance.twist; }, "0")});
}

PosturePage::PosturePage(Document& document, Given given) : TaskPage(document), given_(given) {
    const bool inputs = given == Given::Inputs;
    const auto set = [this, inputs](std::size_t row, int /*column*/, double typed) {
        edit(tr("Edit posture"),
             [&](std::vector<double>& all) { all[rows_[row].given] = inputs ? radians(typed) : typed; });
    };
    const auto name = [this](std::size_t row) {
        return row < rows_.size() ? QString::number(rows_[row].given + 1) : QString();
    };
    QBoxLayout* buttons = build(new NumberTable(
        tr("Posture"), {[this](std::size_t row, int column) { return value(row, column); }, set, name}));
    table().setObjectName(inputs ? "postures" : "slides");
    buttons->addWidget(
        icon_button("add", inputs ? tr("Add an input") : tr("Add a slide"), this, [this, inputs] {
            edit(tr("Add posture"), [&](std::vector<double>& all) {
                if (all.size() < limits::rows) {
                    all.push_back(all.empty() || !inputs ? 0 : radians(std::round(degrees(all.back())) + 30));
                }
            });
        }));
    buttons->addWidget(icon_button("delete", tr("Delete it"), this, [this] { remove_selected(); }));
    buttons->addStretch();
}

bool PosturePage::applies() const {
    return given_ == Given::Inputs || std::get<FourBarTask>(document().design().task).space == Space::Spatial;
}

const std::vector<double>& PosturePage::values() const {
    const auto& task = std::get<FourBarTask>(document().design().task);
    return given_ == Given::Inputs ? task.inputs : task.slides;
}

void PosturePage::edit(const QString& name, const std::function<void(std::vector<double>&)>& change) {
    document().edit(name, [&](Design& design) {
        auto& task = std::get<FourBarTask>(design.task);
        change(given_ == Given::Inputs ? task.inputs : task.slides);
    });
}

void PosturePage::refresh() {
    const bool inputs = given_ == Given::Inputs;
    const auto* details =
        document().study_is_current() ? document().study().solution.find<FourBarDetails>() : nullptr;
    std::multimap<double, const FourBarPosture*> by_given;
    for (std::size_t i = 0; details != nullptr && i < details->postures.size(); ++i) {
        if (const FourBarPosture& posture = details->postures[i]; posture.of_slide.has_value() != inputs) {
            by_given.emplace(inputs ? posture.input : values()[posture.of_slide.value_or(0)], &posture);
        }
    }
    rows_.clear();
    for (std::size_t given = 0; given < values().size(); ++given) {
        // A value that is listed twice has its postures twice, and each mention takes its share.
        const auto [first, last] = by_given.equal_range(values()[given]);
        const std::size_t start = rows_.size();
        for (auto entry = first; entry != last; ++entry) {
            const FourBarPosture& posture = *entry->second;
            if (rows_.size() > start && posture.input == rows_[start].posture->input &&
                posture.output == rows_[start].posture->output) {
                break;
            }
            rows_.push_back({given, posture});
        }
        if (rows_.size() == start) {
            rows_.push_back({given, std::nullopt});
        }
    }
    const bool skew = std::get<FourBarTask>(document().design().task).space == Space::Spatial;
    const NumberTable::Column input{tr("input, °"), 3, inputs};
    const NumberTable::Column output{tr("output, °"), 3, false};
    const NumberTable::Column slide{tr("slide"), length_column({}).decimals, !inputs};
    table().refresh(rows_.size(),
                    inputs
                        ? std::vector{input, output, skew ? slide : NumberTable::Column{tr("μ, °"), 2, false}}
                        : std::vector{slide, input, output});
}

std::optional<double> PosturePage::value(std::size_t row, int column) const {
    if (row >= rows_.size() || rows_[row].given >= values().size()) {
        return std::nullopt;
    }
    const std::optional<FourBarPosture>& posture = rows_[row].posture;
    if (column == 0) {
        return given_ == Given::Inputs ? degrees(values()[rows_[row].given]) : values()[rows_[row].given];
    }
    if (!posture) {
        return std::nullopt;
    }
    if (given_ == Given::Slides || column == 1) {
        return degrees(wrap_near(given_ == Given::Slides && column == 1 ? posture->input : posture->output));
    }
    return std::get<FourBarTask>(document().design().task).space == Space::Spatial
               ? posture->slide
               : degrees(posture->transmission.primal);
}

void PosturePage::remove_selected() {
    remove_row(tr("Delete posture"), [&](Design& design, std::size_t row) {
        auto& task = std::get<FourBarTask>(design.task);
        erase_at(given_ == Given::Inputs ? task.inputs : task.slides, rows_[row].given);
    });
}

} // namespace lw
