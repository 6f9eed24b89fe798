#include "core/format/limits.h"
#include "core/mechanism/elements/keys.h"
#include "core/tasks/sketch/adding_elements.h"
#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/driver_sliders.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>
#include <QTimer>

namespace lw {
namespace {

enum class Drive { Steady, Keys, Free };

Drive drive_of(const SketchTask& task) {
    return task.release ? Drive::Free : task.mechanism.drivers.empty() ? Drive::Steady : Drive::Keys;
}

/// How the mechanism is driven: steadily, by the keys of its drivers, which are the table's rows, or not at
/// all.
class DrivePage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::DrivePage)

public:
    explicit DrivePage(const Sketcher& sketcher)
        : SketchPage(sketcher), sliders_(new DriverSliders(sketcher)),
          in_space_(new QLabel(tr("Forces are calculated only for planar mechanisms."))) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            if (row >= row_count()) {
                return std::nullopt;
            }
            const Driver& driver = mechanism().drivers[keys_[row].driver];
            const Key& key = driver.keys[keys_[row].key];
            return column == 0 ? key.time : readable(key.travel, mechanism().travel_at(driver.joint));
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            form().try_edit(tr("Key"), [&, place = keys_[row]](Task& task) {
                Driver& driver = sketch_in(task).drivers[place.driver];
                Key& key = driver.keys[place.key];
                (column == 0 ? key.time : key.travel) =
                    column == 0 ? typed : from_readable(typed, mechanism().travel_at(driver.joint));
            });
        };
        const auto name = [this](std::size_t row) {
            return row < row_count()
                       ? qt(mechanism().joint_name(mechanism().drivers[keys_[row].driver].joint))
                       : QString();
        };
        buttons_ = build_with_form(tr("Key"), "keys", {value, set, name}, tr("Delete the key"));
        buttons_->insertWidget(0,
                               icon_button("add", tr("Give every driver a key at the time of the playhead"),
                                           this, [this] { add_keys(); }));
        auto* column = qobject_cast<QBoxLayout*>(layout());
        column->removeWidget(&form());
        column->insertWidget(0, &form());
        column->insertWidget(1, sliders_);
        in_space_->setWordWrap(true);
        column->addWidget(in_space_);
        column->addStretch();
        add_drive_choice();
        add_steady_fields();
        add_timed_fields();
        connect(this, &TaskPage::selection_changed, this, [this] {
            if (const std::optional<std::size_t> row = selected()) {
                this->sketcher().playback().seek(
                    mechanism().drivers[keys_[*row].driver].keys[keys_[*row].key].time);
            }
        });
    }

    void refresh() override {
        const bool is_keyed = !mechanism().drivers.empty();
        keys_.clear();
        for (std::size_t driver = 0; driver < mechanism().drivers.size(); ++driver) {
            for (std::size_t key = 0; key < mechanism().drivers[driver].keys.size(); ++key) {
                keys_.push_back({driver, key});
            }
        }
        if (is_keyed && !std::exchange(follows_playhead_, true)) {
            connect(&sketcher().playback(), &Playback::moved, sliders_, [this] {
                if (isVisible()) {
                    sliders_->refresh();
                }
            });
        }
        if (is_keyed && !std::exchange(was_keyed_, true)) {
            emit wanted();
        }
        was_keyed_ = is_keyed;
        table().setVisible(is_keyed);
        for (const int button : {0, 1}) {
            buttons_->itemAt(button)->widget()->setVisible(is_keyed);
        }
        in_space_->setVisible(!mechanism().is_planar());
        sliders_->refresh();
        SketchPage::refresh();
    }

    /// While the tab is open, the end points move the drivers.
    void add_handles(const View& view, std::vector<Handle>& handles) override {
        const std::optional<Motion>& motion = document().study().motion;
        if (isHidden() || mechanism().drivers.empty() || sketcher().details() == nullptr || !motion ||
            !motion->moves()) {
            return;
        }
        const Projector project(view.camera);
        for (const Tracer& tracer : motion->mechanism.tracers) {
            const LinkGrip grip = [project, tracer](const Posture& posture) {
                return project(posture.place_of(tracer));
            };
            handles.insert(handles.begin(),
                           sketcher().pull_by(grip, grip(motion->at(sketcher().playback().input()))));
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete key"), [this](Design& design, std::size_t row) {
            erase_at(sketch_in(design).drivers[keys_[row].driver].keys, keys_[row].key);
        });
    }

private:
    struct KeyPlace {
        std::size_t driver;
        std::size_t key;
    };

    std::size_t row_count() const override { return keys_.size(); }
    std::vector<NumberTable::Column> columns() const override {
        return {{tr("time, s"), 2}, {tr("travel, ° or %1").arg(qt(symbol(document().design().unit))), 2}};
    }

    bool turns() const { return sketcher().task().input_travel() == Travel::Turn; }
    std::string speed_unit() const {
        return turns() ? tr("rpm").toStdString() : std::string(symbol(document().design().unit)) + "/s";
    }

    /// A turn's speed is typed in rpm, and its acceleration in rpm a second.
    FormPage::Number rate_field(const auto& place) const {
        const auto per_typed = [this] { return turns() ? full_turn / 60 : 1; };
        return sketch_number([=](const SketchTask& task) { return place(task) / per_typed(); },
                             [=](SketchTask& task, std::optional<double> typed) {
                                 place(task) = typed.value() * per_typed();
                             });
    }

    void only_for(const std::function<bool(Drive)>& test) {
        form().only_if([test](const Task& task) { return test(drive_of(std::get<SketchTask>(task))); });
    }

    void add_drive_choice() {
        form().only_if({});
        form().add_choice(
            tr("It moves"), "drive", {tr("steadily"), tr("by keys"), tr("freely")},
            [](const Task& task) { return static_cast<int>(drive_of(std::get<SketchTask>(task))); },
            [this](Task& task, int index) {
                const auto drive = static_cast<Drive>(index);
                if (mechanism().driven_joints().empty()) {
                    throw InputError("", tr("it needs a driver first").toStdString());
                }
                if (mechanism().drivers.size() > 1) {
                    throw InputError("", tr("several drivers can move only by keys").toStdString());
                }
                auto& sketch = std::get<SketchTask>(task);
                edit_sketch(sketch, [&](Mechanism& edited) { set_keyed(edited, drive == Drive::Keys); });
                sketcher().set_released(sketch, drive == Drive::Free);
                QTimer::singleShot(0, this, [this] { sketcher().show_release(0); });
            });
    }

    void add_steady_fields() {
        only_for([this](Drive drive) { return drive == Drive::Steady && mechanism().is_planar(); });
        form().add_numbers(tr("Speed, %2"), "speed",
                           {rate_field([](auto& task) -> auto& { return task.mechanism.speed; })},
                           [this] { return speed_unit(); });
        form().add_numbers(tr("Acceleration, %2"), "acceleration",
                           {rate_field([](auto& task) -> auto& { return task.mechanism.acceleration; })},
                           [this] { return speed_unit() + (turns() ? "/s" : "²"); });
        only_for(
            [this](Drive drive) { return drive == Drive::Steady && mechanism().is_planar() && turns(); });
        form().add_numbers(tr("Speed fluctuation, %"), "fluctuation",
                           {sketch_number(
                               [](const SketchTask& task) {
                                   return 100 * task.mechanism.fluctuation.value_or(usual_fluctuation);
                               },
                               [](SketchTask& task, std::optional<double> typed) {
                                   task.mechanism.fluctuation = typed.value() / 100;
                               })});
    }

    void add_timed_fields() {
        only_for([](Drive drive) { return drive == Drive::Free; });
        form().add_numbers(
            tr("Starting input, %2"), "release_input",
            {sketch_number(
                [](const SketchTask& task) {
                    return readable(task.release.value().input, task.input_travel());
                },
                [](SketchTask& task, std::optional<double> typed) {
                    task.release.value().input = from_readable(typed.value(), task.input_travel());
                })},
            [this] { return travel_unit(sketcher().task().input_travel(), document().design().unit); });
        form().add_numbers(tr("Starting speed, %2"), "release_speed",
                           {rate_field([](auto& task) -> auto& { return task.release.value().speed; })},
                           [this] { return speed_unit(); });
        form().add_numbers(
            tr("Steady effort, %2"), "release_effort",
            {FieldsOf<SketchTask>::number([](auto& task) -> auto& { return task.release.value().effort; })},
            [this] { return effort_unit(sketcher().task().input_travel(), document().design().unit); });
        only_for([](Drive drive) { return drive != Drive::Steady; });
        form().add_numbers(tr("Duration, s"), "duration",
                           {FieldsOf<SketchTask>::number([](auto& task) -> auto& { return task.duration; },
                                                         tr("automatic"))});
    }

    void add_keys() {
        const double time = sketcher().key_time();
        form().try_edit(tr("Key"), [&](Task& task) {
            for (Driver& driver : sketch_in(task).drivers) {
                set_key(driver, {time, progress_at(driver, time).travel});
            }
        });
    }

    DriverSliders* sliders_;
    QLabel* in_space_;
    QBoxLayout* buttons_ = nullptr;
    std::vector<KeyPlace> keys_;
    bool follows_playhead_ = false;
    bool was_keyed_ = false;
};

} // namespace

SketchPage* make_drive_page(const Sketcher& sketcher) {
    return new DrivePage(sketcher);
}

} // namespace lw
