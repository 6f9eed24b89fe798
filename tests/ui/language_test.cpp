#include "core/io/design/design_file.h"
#include "core/io/result.h"
#include "core/text/tr.h"
#include "core/views/report_figures.h"
#include "core/views/scene.h"
#include "core/views/sheet.h"
#include "tests/ui/window_fixture.h"
#include "ui/document/examples.h"
#include "ui/style/language.h"
#include "ui/workspaces/task_kinds.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTableView>
#include <QTranslator>

#include <nlohmann/json.hpp>

#include <set>

namespace lw::test {

namespace {

/// Turns every letter outside placeholders and markup into its full-width twin, so that English shows.
QString disguised(QString text) {
    QChar closing;
    for (QChar& letter : text) {
        if (!closing.isNull()) {
            closing = letter == closing ? QChar() : closing;
        } else if (letter == '{') {
            closing = '}';
        } else if (letter.isLetter() && letter.unicode() < 128) {
            letter = QChar(letter.unicode() + 0xFEE0);
        }
    }
    return text;
}

class Disguise : public QTranslator {
public:
    Disguise() {
        QCoreApplication::installTranslator(this);
        set_translator([](std::string_view english, std::optional<int> /*count*/) {
            return std::optional(disguised(QString::fromStdString(std::string(english))).toStdString());
        });
    }
    Disguise(const Disguise&) = delete;
    Disguise& operator=(const Disguise&) = delete;
    ~Disguise() override { set_translator(nullptr); }

    bool isEmpty() const override { return false; }
    QString translate(const char* /*context*/, const char* english, const char* /*comment*/,
                      int /*count*/) const override {
        return disguised(english);
    }
};

/// The disguise comes first, so that the window is built in it.
class Language : private Disguise, public Window {
protected:
    void read(const QString& text) {
        static const QRegularExpression word("[A-Za-z][a-z]{2,}");
        for (const QRegularExpressionMatch& match :
             word.globalMatch(QString(text).remove(QRegularExpression("<[^>]*>")))) {
            if (!names.contains(match.captured(), Qt::CaseInsensitive)) {
                english.insert(match.captured().toStdString());
            }
        }
        ++texts_read;
    }
    void read(const std::string& text) { read(QString::fromStdString(text)); }

    void read(const Drawing& drawing) {
        for (const Layer& layer : drawing.layers) {
            for (const Shape& shape : layer.shapes) {
                if (const auto* text = std::get_if<Text>(&shape.geometry)) {
                    read(text->content);
                }
            }
        }
    }

    void read(const DerivationStep& step) {
        read(step.title);
        for (const auto& part : step.parts) {
            if (const auto* figures = std::get_if<Figures>(&part)) {
                for (const std::vector<std::string>& row : figures->rows) {
                    std::for_each(row.begin(), row.end(), [&](const std::string& cell) { read(cell); });
                }
            } else {
                read(std::holds_alternative<Prose>(part) ? std::get<Prose>(part).text
                                                         : std::get<Equation>(part).text);
            }
        }
    }

    void read(const QAbstractItemModel& model) {
        for (int column = 0; column < model.columnCount(); ++column) {
            read(model.headerData(column, Qt::Horizontal).toString());
            for (int row = 0; row < std::min(model.rowCount(), 40); ++row) {
                read(model.index(row, column).data().toString());
            }
        }
    }

    void read(const QWidget& widget) {
        for (const char* property : {"text", "toolTip", "title", "accessibleName", "placeholderText"}) {
            read(widget.property(property).toString());
        }
        if (const auto* view = qobject_cast<const QAbstractItemView*>(&widget)) {
            read(*view->model());
        } else if (const auto* choice = qobject_cast<const QComboBox*>(&widget)) {
            read(*choice->model());
        }
    }

    QString names; ///< Symbols, keywords, and names that are the design's own.
    std::set<std::string> english;
    int texts_read = 0;
};

TEST_F(Language, NoEnglishIsLeftInAnyExample) {
    for (const Design& design : examples()) {
        window.document().replace(design);
        const Study& result = shown();
        names = "Linkwright Ctrl Shift cos sin tan rad " + QString::fromStdString(design.name);
        for (const EulerConvention& keyword : EulerConvention::all()) {
            names += QString::fromStdString(keyword.name());
        }
        if (const auto* function = std::get_if<FunctionTask>(&design.task);
            function != nullptr && function->formula) {
            names += QString::fromStdString(function->formula->y);
        }
        if (result.motion && (is_in_space(result) || std::holds_alternative<SketchTask>(design.task))) {
            for (const Link& link : result.motion->mechanism.links) {
                names += QString::fromStdString(link.name);
            }
        }
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            if (widget->isVisible()) {
                read(*widget);
            }
        }
        const double input = window.playback().input();
        View view = window.canvas().view();
        view.overlays = {.poles = true,
                         .screws = true,
                         .cognates = true,
                         .inflection_circle = true,
                         .velocities = true,
                         .centrodes = true};
        read(scene(result, view, input));
        read(sheet(result, all_papers[1], input, design.name));
        read(posture_derivation(result, input));
        for (const DerivationStep& step : design_derivation(result)) {
            read(step);
        }
    }
    EXPECT_THAT(english, testing::IsEmpty());
    EXPECT_GT(texts_read, 10'000);
}

TEST(Languages, LeaveSavedDesignsAndTheFieldsOfResultsAsTheyAre) {
    const auto written = [] {
        std::vector<std::string> texts;
        for (const Design& design : examples()) {
            const Study found = study(design, {.preview = true, .threads = 1});
            nlohmann::json result = nlohmann::json::parse(result_json(found));
            result.erase("notes");
            texts.insert(texts.end(), {format_design(found.design), result.dump()});
        }
        return texts;
    };
    const std::vector<std::string> in_english = written();
    const Disguise disguise;
    EXPECT_EQ(written(), in_english);
}

TEST(Languages, ATranslatorsCatalogueReachesTheWindowAndTheCore) {
    const Workbench bench;
    const std::string update = source("run").string() + " translate linkwright_de.ts";
    ASSERT_EQ(bench.run(update).exit_code, 0);
    QString catalogue = QString::fromStdString(bench.read("linkwright_de.ts"));
    const auto translate = [&](const QString& english, const QString& german) {
        catalogue.replace(QRegularExpression("(<source>" + QRegularExpression::escape(english) +
                                                 "</source>\\s*)<translation.*?</translation>",
                                             QRegularExpression::DotMatchesEverythingOption),
                          "\\1<translation>" + german + "</translation>");
    };
    translate("Planar motion", "Ebene Führung");
    translate("between poses {} and {}", "vor Lage {1}, nach Lage {0}");
    translate("{} pose", "<numerusform>eine Lage</numerusform><numerusform>{} Lagen</numerusform>");
    translate("Leg {}", "Bein {7}");
    bench.write("linkwright_de.ts", catalogue.toStdString());
    ASSERT_EQ(bench.run(update).exit_code, 0);
    const std::filesystem::path folder =
        QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation).toStdString() +
        "/linkwright/translations";
    std::filesystem::create_directories(folder);
    std::filesystem::copy(bench.path("linkwright_de.qm"), folder);

    install_translations(QLocale("fr_FR"));
    EXPECT_EQ(tr("between poses {} and {}", 2, 3), "between poses 2 and 3");
    install_translations(QLocale("de_AT"));
    EXPECT_EQ(task_kinds().front().name.toStdString(), "Ebene Führung");
    EXPECT_EQ(tr("between poses {} and {}", 2, 3), "vor Lage 3, nach Lage 2");
    EXPECT_EQ(tr_n("{} pose", "{} poses", 1), "eine Lage");
    EXPECT_EQ(tr_n("{} pose", "{} poses", 4), "4 Lagen");
    EXPECT_EQ(tr_n("{} constraint", "{} constraints", 4), "4 constraints");
    EXPECT_EQ(tr("Leg {}", 2), "Leg 2") << "a translation whose placeholder is wrong";

    qDeleteAll(QCoreApplication::instance()->findChildren<QTranslator*>());
    std::filesystem::remove_all(folder);
}

} // namespace

} // namespace lw::test
