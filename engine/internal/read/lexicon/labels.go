//nolint:misspell // The words are in several languages.
package lexicon

import "strings"

// Words of labels.
var (
	Total = NewSet(`total totals tot all both overall sum grand_total insgesamt gesamt zusammen summe alle ensemble tous toutes tout
		totale totali totaal todos todas ambos tutti tutte totalt samtliga i_alt national nacional whole_country riket`)
	// Totalled are the words that may stand beside a word for a total: "all ages", "both sexes".
	Totalled = NewSet(`age ages aged time sex sexes genders cause causes persons people group groups regions areas year years combined
		alter altersgruppen geschlechter ursachen todesursachen confondus confondues edad edades las sexos causas leeftijd leeftijden
		doodsoorzaken eta mannen vrouwen places locations settings races ethnicities origins categories types countries states provinces
		counties month months week weeks lieux orte lugares`)
	Unknown = NewSet(`unknown unk not_stated not_known not_specified unspecified undetermined missing ns ~unbekannt ohne_angabe ~inconnu non_precise
		~desconocid no_consta onbekend ~sconosciut ignoto ignota non_indicato okand`)
	Female = NewSet(`female females woman women girls weiblich frau frauen femme femmes feminin mujer mujeres femenino vrouw vrouwen
		femmina femmine donne kvinnor kvinner kvinder`)
	Male = NewSet(`male males man men boys mannlich maennlich mann manner maenner homme hommes masculin hombre hombres varon varones masculino
		mannen maschio maschi uomini menn`)
	BothSexes  = NewSet(`persons people personen both_sexes ambos_sexos deux_sexes beide_geschlechter`)
	AllAges    = NewSet(`all_ages alle_leeftijden todas_las_edades tous_ages tous_les_ages tutte_le_eta alle_altersgruppen`)
	SexWords   = NewSet(`sex sexes gender both`)
	SexLetters = NewSet(`m f w t b h`)
	OtherSex   = NewSet(`other divers diverse autre otro overig altro`)
	// Totals are the plainest words for a total, which no age's label uses.
	Totals = NewSet(`total insgesamt totale totaal`)
)

// IsTotal reports whether a label is the sum of all the others.
func IsTotal(p Phrase) bool { return p.Is(Total, Totalled, Filler, DeathWords, CountWords) }

// MayBeTotal reports whether a label is a total with further words, such as "Total registered in the week".
// It is one only if no other label of its dimension may be.
func MayBeTotal(p Phrase) bool {
	if len(p) == 0 || p.Has(Except) || p.Without(AllCauses).Has(CauseWords) {
		return false
	}
	return p.Has(AllCauses) || Totals.Holds(p[0]) || Totals.Holds(p[len(p)-1])
}

// IsUnknown reports whether a label stands for deaths that could not be placed.
func IsUnknown(p Phrase) bool {
	return p.Is(Unknown, Totalled, Filler, DeathWords, WeekMarks, MonthMarks, TimeFiller)
}

// Words of causes.
var (
	// CauseWords are enough to tell that a set of labels are causes of death.
	CauseWords = NewSet(`cause causes causa causas ~ursache ~oorza ~covid ~cancer ~neoplas ~tumor ~tumeur krebs ~neubildung ~kanker heart ~cardi ~circulat ~circolat
		~kreislauf ~respirat ~atmung stroke ~diabet ~alzheimer ~dement ~influenza flu ~pneumon ~suicid ~suizid ~accident ~disease ~krankheit
		~maladie ~enfermedad ~ziekte ~malatti ~injur ~overdose external ~homicid ~drown ~poison falls sepsis ~septic ~kidney ~nephrit
		liver ~cirrho ~cerebrovas ~ischaem ~ischem ~infect ~infekt copd`)
	// AllCauses is the total of causes under any code, unless Except follows.
	AllCauses = NewSet(`all_causes all_cause todas_las_causas toutes_causes toutes_les_causes alle_ursachen alle_todesursachen alle_doodsoorzaken tutte_le_cause`)
	Except    = NewSet(`~exclu except excl without other non minus ohne ausser sauf hors excepto sin zonder behalve tranne`)
	// Subtotal marks a cause that sums several others.
	Subtotal = NewSet(`natural_cause natural_causes subtotal sub_total naturliche_ursachen causes_naturelles causas_naturales cause_naturali`)
	// Mention marks a count of every death whose certificate names a cause, whatever the underlying one.
	Mention = NewSet(`multiple_cause multiple_causes mentioned involving contributing contributory`)
	// Union marks a group of countries.
	Union = NewSet(`eu ea efta eea european_union euro_area oecd world`)
)

// Words of times.
var (
	WeekMarks    = NewSet(`w wk week weeks kw woche kalenderwoche kalw s se sm sem semaine semana settimana u v uke vecka`)
	MonthMarks   = NewSet(`m mm month monat mois mes maand mese`)
	QuarterMarks = NewSet(`q t k quarter quartal trimestre kwartaal`)
	HalfYear     = NewSet(`halbjahr semestre semester halfjaar`)
	TimeFiller   = NewSet(`ending ended end beginning commencing starting of de del st nd rd th er year jahr annee ano jaar anno y date mid
		p r provisional partial and vorlaufig provisoire voorlopig provvisorio
		mon monday tue tuesday wed wednesday thu thursday fri friday sat saturday sun sunday utc gmt
		montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche
		lunes martes miercoles jueves viernes sabado domingo maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
		lunedi martedi mercoledi giovedi venerdi sabato domenica`)
	// WeekDated opens a date that stands for its week, or is a weekday too short to be known without a date.
	WeekDated = NewSet(`w_c w_e w_b mo di mi do fr sa so ma wo vr za zo lun mer jeu ven sam dim mie jue vie sab dom gio`)
	Weekly    = NewSet(`weekly week weeks w woche wochen kalenderwoche kalenderwochen semaine semaines semana semanas settimana settimane weken wochentlich hebdomadaire semanal wekelijks settimanale`)
	Monthly   = NewSet(`monthly month months monatlich mensuel mensual maandelijks mensile`)
	Yearly    = NewSet(`yearly annual year years`)
	TimeUnits = NewSet(`weekly week weeks monthly month months yearly annual year quarterly daily by_total`)
)

var months = func() map[string]int {
	numbers := map[string]int{}
	for i, names := range []string{
		"january jan januar janner jaenner janvier janv enero ene januari gennaio gen janeiro",
		"february feb februar feber fevrier fevr fev febrero februari febbraio fevereiro",
		"march mar marz maerz mrz mars marzo maart mrt marco marts",
		"april apr avril avr abril abr aprile",
		"may mai mayo mei maggio mag maj maio",
		"june jun juni juin junio giugno giu junho",
		"july jul juli juillet juil julio luglio lug julho",
		"august aug aout agosto ago augustus augusti",
		"september sep sept septembre septiembre setiembre settembre set setembro",
		"october oct oktober okt octobre octubre ottobre ott outubro",
		"november nov novembre noviembre novembro",
		"december dec dezember dez decembre diciembre dic dicembre desember dezembro",
	} {
		for name := range strings.FieldsSeq(names) {
			numbers[name] = i + 1
		}
	}
	return numbers
}()

// MonthNumber returns the month that a word names, from 1, or 0.
func MonthNumber(word string) int { return months[word] }

// Words of ages.
var (
	AgeFiller = NewSet(`age ages aged at time of death group year years yr yrs y old to and or from between the
		alter von bis jahr jahre jahren jahrige jahriger j und oder de a an ans et ou ano anos edad o leeftijd tot jaar en
		eta da anni anno e di ar t m s fino`)
	// AgeUnder excludes the number that follows it, and AgeUpTo includes it.
	AgeUnder = NewSet(`< lt under below less less_than younger_than unter moins menos menor menores jonger_dan onder meno`)
	AgeUpTo  = NewSet(`≤ le y_un up_to and_under or_under or_less or_younger and_younger fino_a hasta
		o_menos y_menos et_moins ou_moins und_junger oder_junger en_jonger of_jonger o_meno`)
	// AgeFrom includes the number beside it, and AgeOver may not.
	AgeFrom = NewSet(`+ ≥ ge p plus inf up and_over or_over and_older or_older or_more and_above or_above und_mehr oder_mehr und_alter oder_alter u_m u_mehr u_alter ab
		y_mas o_mas en_adelante of_ouder en_ouder of_meer e_piu o_piu e_oltre`)
	// AgeOpen is the band above all the others.
	AgeOpen = NewSet(`y_open open_ended`)
	// AgeInYears, AgeInMonths and AgeInLess (than years) are the units that a list of deaths may give beside each age.
	AgeInYears  = NewSet(`year years jahr jahre an ans annees ano anos jaar anni`)
	AgeInMonths = NewSet(`month months monate mois meses maanden mesi`)
	AgeInLess   = NewSet(`month months week weeks day days hour hours minute minutes monate tage stunden mois jours heures
		meses dias horas minutos segundos maanden dagen uren mesi giorni ore`)
	AgeOver = NewSet(`> gt over above older_than more_than uber plus_de mas mas_de ouder_dan oltre piu_di`)
)

var countries = func() map[string]string {
	const list = "AD Andorra,AL Albania,AM Armenia,AT Austria,BE Belgium,BG Bulgaria,CH Switzerland,CY Cyprus,CZ Czechia,DE Germany," +
		"DK Denmark,EE Estonia,EL Greece,ES Spain,FI Finland,FR France,GE Georgia,HR Croatia,HU Hungary,IE Ireland,IS Iceland,IT Italy," +
		"LI Liechtenstein,LT Lithuania,LU Luxembourg,LV Latvia,ME Montenegro,MK North Macedonia,MT Malta,NL Netherlands,NO Norway," +
		"PL Poland,PT Portugal,RO Romania,RS Serbia,SE Sweden,SI Slovenia,SK Slovakia,TR Türkiye,UK United Kingdom"
	names := map[string]string{}
	for entry := range strings.SplitSeq(list, ",") {
		names[entry[:2]] = entry[3:]
	}
	return names
}()

// Country returns the name of a European country by its two-letter code, or "".
func Country(code string) string { return countries[strings.ToUpper(code)] }

// IsCountry reports whether a key is the name or the code of a European country.
func IsCountry(key string) bool { return countryKeys[key] }

var countryKeys = func() map[string]bool {
	keys := map[string]bool{"england": true, "wales": true, "scotland": true, "northernireland": true}
	for code, name := range countries {
		keys[Key(code)], keys[Key(name)] = true, true
	}
	return keys
}()

// Whereabouts follows a region's name to say how deaths were assigned to it.
var Whereabouts = NewSet(`place_of lieu_de lieu_du`)
