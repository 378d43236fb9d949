// SPDX-License-Identifier: MIT
// What travels over the control socket. docs/reference/protocol.md says what each field means.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/image.h"
#include "config/render_options.h"
#include "config/source_options.h"
#include "image/layout.h"

namespace glcd {

enum class PanelState { Showing, Splash, Overlay, Blank, Idle, Probing, Failed };

// Returns the word for the state on the wire and in glcdctl's output.
std::string nameOf(PanelState state);

// This says which layers a running program hides. None of them has a priority above 0.
struct Hiding {
	uint64_t before = 0; // their order is lower than this
	bool all = false;    // otherwise it is only the layer "plain"

	bool operator==(const Hiding &) const = default;
};

} // namespace glcd

namespace glcd::reply {

struct Done {
};

struct Status {
	struct Latency {
		double lastMs = 0;
		double meanMs = 0;
		double worstMs = 0;
	};

	struct Backlight {
		unsigned outputs = 0;
		bool on = false;
		unsigned percent = 0;
		std::string color;
	};

	struct Pin {
		std::string wire;
		std::string pin;
		bool canProbe = false;
		std::optional<std::string> label;
		std::optional<unsigned> modulePin;
	};

	struct Timing {
		bool readsBack = false;
		unsigned waitDataUs = 0;
		unsigned waitCommandUs = 0;
		unsigned strobeNs = 0;
	};

	struct Touch {
		std::string name;
		bool calibrated = false;
		std::optional<std::string> device;
		std::optional<std::string> waiting;
	};

	struct Layer {
		std::string name;
		unsigned x = 0;
		unsigned y = 0;
		Size size;
		int priority = 0;
		std::optional<double> seconds;
		bool wakes = false;
		bool isHidden = false;
	};

	std::string release = "0.1"; // only that release lacks the field
	std::string module;
	std::string board;
	std::string bus;
	std::string source;
	std::optional<SourceFacts> sourceFacts; // earlier releases lack it
	PanelState state = PanelState::Showing;
	Size canvas;
	unsigned rotation = 0;
	bool mirror = false;
	Glass glass = Glass::Positive;
	uint64_t frames = 0;
	uint64_t writes = 0;
	uint64_t healingWrites = 0;
	double saved = 0;
	Latency latency;
	uint64_t faults = 0;
	uint64_t recoveries = 0;
	Backlight backlight;
	std::vector<Pin> pins;
	std::optional<Timing> timing;
	bool cautious = false;
	std::optional<std::string> fault;
	std::optional<Touch> touch;
	std::vector<Layer> layers;

	bool isDark() const { return state == PanelState::Blank || state == PanelState::Idle; }
};

struct Settings {
	std::vector<std::pair<std::string, std::string>> values;
};

struct Screenshot {
	Image image;
};

struct Shown {
	std::optional<std::string> layer;
	std::optional<int> priority;
	std::optional<uint64_t> order;
	std::optional<uint64_t> revision;
	bool isCovered = false;
};

struct Hidden {
	Hiding hiding;
};

struct Level {
	bool high = false;
};

// A step has either a question with its choices, or a verdict.
struct SelftestStep {
	std::optional<std::string> question;
	std::optional<std::vector<std::string>> choices;
	std::optional<bool> passed;
	std::optional<std::vector<std::string>> verdict;
};

struct Taps {
	struct Tap {
		double x = 0;
		double y = 0;
		double spread = 0;
	};

	std::vector<Tap> taps;
};

} // namespace glcd::reply

namespace glcd::request {

struct Status {
	using Reply = reply::Status;
};

struct Settings {
	using Reply = reply::Settings;
};

struct Screenshot {
	using Reply = reply::Screenshot;
};

struct Show {
	using Reply = reply::Shown;

	// The image replaces only this part of the picture that the layer had at that revision.
	struct Part {
		uint64_t revision = 0;
		unsigned x = 0;
		unsigned y = 0;
	};

	Image image;
	bool dither = true;
	std::optional<MonoMode> mono; // overrides `dither`

	std::optional<std::string> layer;
	std::optional<unsigned> x;
	std::optional<unsigned> y;
	std::optional<int> priority;
	std::optional<double> seconds;
	bool wake = false;

	std::optional<uint64_t> order;
	std::optional<Part> part;

	bool isPlain() const { return !(layer || x || y || priority || seconds || wake); }
};

// The layers stay hidden until the client closes its connection.
struct Hide {
	using Reply = reply::Hidden;

	// A client repeats what it was told before the daemon restarted.
	std::optional<Hiding> hiding;
};

struct Probe {
	using Reply = reply::Level;

	std::string wire;
};

struct Selftest {
	using Reply = reply::SelftestStep;

	bool pictures = false;
	std::optional<unsigned> answer;
};

struct Taps {
	using Reply = reply::Taps;
};

struct Calibrate {
	using Reply = reply::Done;

	// This layer is for the targets. It goes when the calibration ends, even without a request.
	static constexpr const char *kLayer = "calibrate";

	std::optional<std::string> calibration;
};

struct Resume {
	using Reply = reply::Done;

	std::optional<std::string> layer;
};

// This ends blanking, and takes the plain layer away.
struct Uncover {
	using Reply = reply::Done;
};

struct Blank {
	using Reply = reply::Done;

	bool on = true;
};

struct Backlight {
	using Reply = reply::Done;

	std::optional<bool> on;
	std::optional<unsigned> percent;
	std::optional<std::string> color;
};

struct Reinit {
	using Reply = reply::Done;
};

struct Reload {
	using Reply = reply::Done;
};

} // namespace glcd::request

namespace glcd {

// The limit keeps the time at which a layer ends within the range of the clock.
constexpr double kMostLayerSeconds = 1e8;

// Throws an InputError if no layer may have this name.
void checkLayerName(const std::string &name);

using Request = std::variant<request::Status, request::Settings, request::Screenshot, request::Show,
                             request::Probe, request::Selftest, request::Taps, request::Calibrate,
                             request::Resume, request::Uncover, request::Blank, request::Backlight,
                             request::Reinit, request::Reload, request::Hide>;

using Reply =
	std::variant<reply::Done, reply::Status, reply::Settings, reply::Screenshot, reply::Shown,
                     reply::Level, reply::SelftestStep, reply::Taps, reply::Hidden>;

} // namespace glcd
