package dataset_test

import (
	"strings"
	"testing"
)

// The tables here are simulated, each in the style of some office.
func TestStyles(t *testing.T) {
	checkAll(t, []sample{
		{"a year with its own flag", "Año,Semana,Defunciones\n2019,52,5\n2020pr,1,6\n2020pr,2,7", "-> week 2019-12-29: 5 6 7"},
		{"Roman months beside a year that is printed once", "Okresy,,Zgony\n2020,I,1\n,II,2\n,III,3\n,IV,4\n,V,5", "-> month 2020-01-31: 1 2 3 4 5"},
		{"a year's row above its months", "Year,Month,Deaths\n2020,,6\n,Jan,1\n,Feb,2\n,Mar,3", "-> month 2020-01-31: 1 2 3"},
		{"an ordinal week", "Período,Óbitos\n1.ª Semana de 2021,1\n2.ª Semana de 2021,2", "-> week 2021-01-10: 1 2"},
		{"codes with a leading zero", "year,PROVRES,CUENTA\n2020,02,5\n2020,06,7", "PROVRES=06 -> year 2020: 7"},
		{"bands after their numbers", "año,GRUPEDAD,muertes\n2020,01_Menor de 1 año,1\n2020,02_1 a 79,2\n2020,17_80 y más,4", "age=0-79 -> year 2020: 3"},
		{"a status that is printed once", "Année,Statut,Âge,Décès\n2019,p,0-49,1\n,,50+,2\n2020,p,0-49,3\n,,50+,4", "age=50+ -> year 2019: 2 4"},
		{"Roman quarters among months", "Period,2020\nJanuary,1\nFebruary,2\nMarch,3\nI quarter,6\nApril,4", "-> month 2020-01-31: 1 2 3 4"},
		{"months of which most are known", "year,bulan,deaths\n" + lines(12, func(i int) string {
			return "2020," + strings.Fields("Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember")[i-1] + ",7"
		}), "-> month 2020-01-31: 7 7 7 7 7 7 7 7 7 7 7 7"},
		{"Buddhist years", "year,month,deaths\n2562,12,1\n2563,1,2", "-> month 2019-12-31: 1 2"},
		{"new totals beside running ones and a week's number", "date,new_deaths_total_2020,deaths_total_2020,epi_week_2020\n2020-03-01,5,905,10\n2020-03-02,6,911,10",
			"-> day 2020-03-01: 5 6"},
		{"many rows without a date", "date,deaths\n2020-01-01,1\n2020-01-02,2\n,3\n,4\n,5\n2020-01-03,6", "-> ? 3 rows without a period or a year, the first on line 4"},
	})
}
