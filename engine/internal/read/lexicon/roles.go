//nolint:misspell // The words are in several languages.
package lexicon

// Role is what a column is for.
type Role string

// The roles. Their values are those that a user gives in a correction.
const (
	Date  Role = "date"
	Year  Role = "year"
	Month Role = "month"
	Week  Role = "week"
	Day   Role = "day"

	Region Role = "region"
	Sex    Role = "sex"
	Age    Role = "age"
	Cause  Role = "cause"
	Other  Role = "dimension"

	Deaths      Role = "deaths"
	Population  Role = "population"
	Exposure    Role = "exposure"
	Rate        Role = "rate"
	Probability Role = "probability"
	Season      Role = "season"

	Ignored Role = "ignored"
)

// IsTime reports whether the role gives a period or a part of one.
func (r Role) IsTime() bool { return r == Date || r == Year || r == Month || r == Week || r == Day }

// IsDimension reports whether the role gives labels to choose among.
func (r Role) IsDimension() bool {
	return r == Region || r == Sex || r == Age || r == Cause || r == Other
}

// IsMeasure reports whether the role gives values.
func (r Role) IsMeasure() bool { return r != "" && r != Ignored && !r.IsTime() && !r.IsDimension() }

// labelHeaders are tried in order, so that "age at time of death" is an age and "week ending date" a date.
var labelHeaders = []struct {
	role  Role
	words *Set
}{
	{Age, NewSet(`age ages agegroup agegroups agegrp ageband ageclass agecat ~ageat alter ~alters ~sterbealter edad gedad ~edades ~leeftijd
		eta ~classeeta cl_eta alder aldur idade agerev`)},
	{Sex, NewSet(`sex sexes gender ~geschlecht sexe sexo ~geslacht sesso genere kon kjonn`)},
	{Cause, NewSet(`cause causes causa causas ~causeof ~ursache ~oorza icd cim cie ucd mcd ucod diagnosis`)},
	{Date, NewSet(`date ~datum fecha data refdate ~dateof ~datede weekendingdate enddate startdate dod dt ending ended endend
		week_ending week_end week_start week_beginning week_commencing week_starting`)},
	{Day, NewSet(`doy yday day_of_year day_of_the_year`)},
	{Week, NewSet(`week weeks wk woy ww ~weekn isoweek epiweek mmwrweek yearweek ~woche kw semaine semana settimana vecka uke uge`)},
	{Month, NewSet(`month months mon mth yearmonth monthcode ~monat mois mes meses ~maand mese manad maned mdec`)},
	{Year, NewSet(`year years yr yy yyyy cy isoyear epiyear mmwryear yearcode jahr jahre ~kalenderjahr ~sterbejahr ~berichtsjahr annee annees an ano anos anio
		jaar anno ar adec season saison temporada seizoen stagione`)},
	{Day, NewSet(`day tag jour dia dag giorno jdec`)},
	{Date, NewSet(`time period periods time_period periode perioden periodo zeit ~zeitraum stichtag temps tiempo tempo tid quarter`)},
	{Region, NewSet(`region regions regio regione regionen regiones geo ~geograph ~country countries nation state ~jurisdiction ~provinc prov county
		territory area_name area_code ref_area location entity district municipality city borough local_authority council_area health_board
		pop_code iso_3 iso_code nuts land ~bundesl kanton canton kreis gemeinde gebiet pays departement dep depdec arrondissement arr commune pais ~comunidad ccaa
		municipio comuna departamento entidad ~gemeente gewest paese ~territori comune place_name`)},
}

// LabelRole returns the role that a header gives to a column of labels, or "". pure says that it has no other words of weight.
func LabelRole(header Phrase) (role Role, pure bool) {
	for _, entry := range labelHeaders {
		if header.Has(entry.words) {
			return entry.role, header.Is(entry.words, Filler, qualifiers)
		}
	}
	return "", false
}

var qualifiers = NewSet(`code codes label labels name number no nr num cd group groups band class classe groupe grupo gruppe
	iso mmwr cdc epi calendar reference ref death deces registration occurrence x completed last_birthday`)

// Words of headers.
var (
	// Remark marks a column that says something about a row and is never part of its key.
	Remark = NewSet(`~flag obs_status symbol note notes ~footnote comment comments remark remarks ~anmerkung ~bemerkung nota notas opmerking
		as_of updated last_update ~birth born dob ~geburt ~naiss ~nacim ~geboorte ~nascit ~nascim dtnasc anais mnais jnais decimals terminated vector coordinate
		weekday day_of_week wochentag`)
	// Personal marks a column that only a list of people has.
	Personal  = NewSet(`date_of_birth birth_date born dob geburtsdatum naissance datenaiss nacimiento nacim geboortedatum nascita nascimento dtnasc anais case_number first_name surname`)
	Countries = NewSet(`~country countries nation pays pais paese`)
	Quarter   = NewSet(`quarter quartal trimestre kwartaal`)
	// Place heads the names of places, in a table that gives their kind in another column.
	Place = NewSet(`name code area`)
	// SexOrPlace names a sex or a place, as the names beside it show.
	SexOrPlace = NewSet(`man`)
	// Weighted counts are scaled up for late reports, and are still counts.
	Weighted = NewSet(`predicted_weighted`)
	// Status heads a flag, or labels such as marital status.
	Status = NewSet(`marital_status vaccination_status`)
	// Code marks numbers that are names.
	Code = NewSet(`code codes cod cd id fips nr refnis`)
	// Reported marks the date on which a death became known, and Published a line that dates the table itself.
	Reported   = NewSet(`~report ~regist regis ~notif ~melde ~incident`)
	Published  = NewSet(`updated modified published released extracted downloaded stand copyright generated retrieved`)
	Identifier = NewSet(`id index row rowid uuid case_number`)
	// AgeWidth heads the number of years in each row's age band.
	AgeWidth = NewSet(`age_interval age_width`)
	// Grouped shows that the numbers under a header of ages may only count the bands off, and Unit that they are no ages.
	Grouped = NewSet(`group groups agegroup agegrp ageband ageclass agecat band class cl cat code ~gruppe ~klasse groupe classe tranche grupo ~groep`)
	Unit    = NewSet(`unit units type einheit unite tipo unidad`)
	// MeasureHeader heads labels that say what each row's value is.
	MeasureHeader = NewSet(`unit units uom measure measures indicator statistic statistics characteristics variable metric contents series
		einheit merkmal unite indicateur mesure unidad indicador tipo_de_dato eenheid onderwerp unita indicatore tipo_dato scalar_factor`)
	Start   = NewSet(`start beginning ~anfang beginn debut inicio begin inizio`)
	End     = NewSet(`end ends ~ending ended to bis ende fin hasta eind einde fine`)
	USWeeks = NewSet(`~mmwr cdc epi_week epi_weeks epi_year`)
	Filler  = NewSet(`of the in at by for and per der die des im nach und de du la le les l d par et del el los por y en van het naar di della e`)
	// By opens a heading such as "Deaths by region".
	By      = NewSet(`by nach par selon por segun naar per`)
	ByCause = NewSet(`by_cause nach_todesursachen par_cause por_causa per_causa naar_doodsoorzaak`)
	// Aside opens a line that is a note and no heading.
	Aside = NewSet(`note notes source sources footnote footnotes quelle hinweis fuente nota notas bron fonte`)
	// Sheet is a word of a sheet's name that says nothing.
	Sheet = NewSet(`sheet table tab tabelle blatt feuille feuil tableau hoja tabla blad tabel foglio tavola tabella data csv txt tsv`)
)

const (
	deathWords = `~death dead died deceased outcome ~fatalit mortality ~sterbef ~gestorben ~verstorben ~todesf tote ~deces decedes morts
		~defuncion ~fallecid ~fallecimiento muerte muertes muertos ~overleden ~overlijden ~sterfte ~sterfgeval ~decessi morti ~deceduti obitos doda dode
		mwk magec mmonth dtotal`
	populationWords = `~population pop pops popn ~bevolk ~bevoelk ~einwohner habitants inhabitants residents ~poblacion habitantes inwoners
		~popolazione residenti abitanti ~folkmangd pjan pjangroup erp`
	perWords = `per_100 per_10 per_1 per_1000 per_10000 per_million per_capita je_1000 je_100 pour_1000 pour_100 por_100 por_1000 cada_1000 ogni_1000
		100_k 100_000 10_000`
	exposureWords    = `exposure exposures person_years personenjahre`
	rateWords        = `m_x n_m_x deathrate`
	probabilityWords = `q_x n_q_x probdeath ~sterbewahrscheinlichkeit sterftekans probability_of_dying probability_of_death`
)

// Words of measures.
var (
	DeathWords      = NewSet(deathWords)
	PopulationWords = NewSet(populationWords)
	ExposureWords   = NewSet(exposureWords)
	// Counts are the words of all three.
	Counts = NewSet(deathWords + " " + populationWords + " " + exposureWords)
	// Numbers show that a title which speaks of rates has counts too, and PerMany that its rates are not for one person.
	Numbers = NewSet(`number numbers counts deaths anzahl nombre numero aantal`)
	PerMany = NewSet(`100 1000 100000 000 crude ~standardi`)
	// New marks a period's own deaths beside a running total.
	New = NewSet(`new`)
	// LifeTable are the names of a life table's columns that are read.
	LifeTable = NewSet(rateWords + " " + probabilityWords)
	// CountWords name a number without saying of what.
	CountWords = NewSet(`value values obs_value count counts number numbers num n no nr observed obs registered registrations occurrences actual
		wert anzahl anz valeur nombre nb effectif valor numero aantal waarde valore osservazione freq ms weekly daily monthly yearly annual`)
	// Per gives the base of a rate.
	Per = NewSet(perWords)
	// Events are what else a register counts.
	Events = NewSet(`births live_births stillbirths marriages divorces lebendgeborene geburten eheschliessungen naissances mariages
		nacimientos matrimonios nati nati_vivi nascite matrimoni geboorten huwelijken`)
	Percent   = NewSet(`% percent percentage pct`)
	RateWords = NewSet(`rate rates ~sterberate ~sterbeziffer taux tasa tasas tasso tassi`)
	// NotCount marks rates, averages, expectations and bounds.
	NotCount = NewSet(`rate rates ~sterberate ~ziffer taux tasa tasas tasso tassi ratio % percent percentage pct pc prozent pourcentage porcentaje
		percentuale procent share proportion anteil ` + perWords + `
		average avg mean median ~durchschnitt mittelwert moyenne moyen media promedio mediana ~gemiddeld ~expect ~erwart attendu attendus
		~esperad ~verwacht attesi baseline predicted projected forecast ~excess ~ubersterb ~surmortal exceso ~oversterfte eccesso
		~cumul ~kumul ~acumul cum to_date ytd bound bounds limit threshold ci lcl ucl lci uci lim_inf lim_sup limite lower_b upper_b lower_95 upper_95 ~grenze ~grens
		~standardi asmr score zscore change difference diff variation variacion variazione ~veranderung minimum maximum smoothed rolling moving`)
	// NotCountAlone are bounds only as a whole header: "Lower Saxony" is none.
	NotCountAlone = NewSet(`lower upper low high min max lo hi sd se lx dx ex ax tx px rtotal`)
	// Bound ends the header of a bound that otherwise repeats that of its value.
	Bound     = NewSet(`lower upper low high min max lo hi lb ub sd se inf sup`)
	Thousands = NewSet(`thousands population_000 pop_000 000_s in_1000 x_1000 x_1_000 tausend milliers miles migliaia ths`)
	Persons   = NewSet(`persons personen personnes personas persone`)
	// NewYear and YearEnd date a population. The Human Mortality Database heads that of 1 January "Population size".
	NewYear = NewSet(`1_january january_1 1_st_january 1_jan 1_januar 1_er_janvier 1_de_enero 1_januari 1_gennaio pjan pjangroup population_size population_txt`)
	YearEnd = NewSet(`31_december december_31 31_dezember 31_12 31_decembre 31_de_diciembre 31_dicembre jahresende`)
)

// Measure returns what a header or label says that its numbers are: Ignored for what is no count, or "" where it does not say.
func Measure(p Phrase) Role {
	switch {
	case p.Is(lifeRate):
		return Rate
	case p.Is(lifeProbability):
		return Probability
	case p.Has(NotCount) && !p.Is(Weighted) || p.Is(NotCountAlone) || p.Is(Events, CountWords, Filler, Totals):
		return Ignored
	}
	return Counted(p)
}

// Counted returns what a text speaks of counting, or "".
func Counted(p Phrase) Role {
	switch {
	case p.Has(ExposureWords):
		return Exposure
	case p.Has(DeathWords):
		return Deaths
	case p.Has(PopulationWords):
		return Population
	}
	return ""
}

var (
	lifeRate        = NewSet(rateWords)
	lifeProbability = NewSet(probabilityWords)
)
