//nolint:misspell // The words are in several languages.
package dataset_test

import "testing"

// The files are invented, in the styles that each office uses.
var europeanOffices = []sample{
	{"INSEE records", `ADEC;MDEC;JDEC;DEPDEC;COMDEC;ANAIS;MNAIS;JNAIS;SEXE;COMDOM;LIEUDEC2
2020;01;01;01;01004;1931;05;12;F;01004;HosMar
2020;01;01;75;75101;1940;02;03;M;75101;Logem
2020;01;01;75;75102;1950;07;23;F;75102;Logem
2020;01;03;01;01053;1925;11;30;M;01053;HopCli
2020;01;04;2A;2A004;1929;01;14;F;2A004;Logem`, `-> day 2020-01-01: 3 0 1 1
		sex=female -> day 2020-01-01: 2 0 0 1`},
	{"INSEE series", `Libellé;Démographie - Nombre de décès - France métropolitaine;Codes
idBank;000436394;
Dernière mise à jour;28/01/2021 12:00;
Période;;
2020-12;64800;P
2020-11;65900;P
2020-10;57100;A`, `-> month 2020-10-31: 57100 65900 64800`},
	{"INSEE daily", `Date_evenement;Zone;Total_deces_2019;Total_deces_2020
01-mars;France;1800;1900
02-mars;France;1810;1910`, `-> ? no row for 364 days`},
	{"INE weekly", "Total Nacional\tComunidades autónomas\tSexo\tEdad (grupos quinquenales)\tTipo de dato\tPeriodo\tTotal\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tDato base\t2020SM02\t10.412\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tDato base\t2020SM01\t9.504\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tAcumulado en lo que va de año\t2020SM02\t19.916\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tAcumulado en lo que va de año\t2020SM01\t9.504\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tVariación anual del acumulado\t2020SM02\t-2,31\n" +
		"Total Nacional\t\tTotal\tTodas las edades\tVariación anual del acumulado\t2020SM01\t-1,5\n" +
		"Total Nacional\t\tMujeres\tDe 90 y más años\tDato base\t2020SM02\t1.912\n" +
		"Total Nacional\t\tMujeres\tDe 90 y más años\tDato base\t2020SM01\t987\n" +
		"Total Nacional\t01 Andalucía\tTotal\tTodas las edades\tDato base\t2020SM02\t1.700\n" +
		"Total Nacional\t01 Andalucía\tTotal\tTodas las edades\tDato base\t2020SM01\t1.600\n",
		`-> week 2020-01-05: 9504 10412
		region=Andalucía -> week 2020-01-05: 1600 1700
		sex=female; age=90+ -> week 2020-01-05: 987 1912`},
	{"INE stub", `Defunciones por mes y sexo;;;
Unidades: Defunciones;;;

;2020M03;2020M02;2020M01
Hombres;;;
    De 0 a 64 años;30;20;10
    65 y más años;300;200;100
Mujeres;;;
    De 0 a 64 años;3;2;1
    65 y más años;33;22;11

Notas:;;;
Fuente: Instituto Nacional de Estadística;;;`, `-> month 2020-01-31: 122 244 366
		sex=male; age=65+ -> month 2020-01-31: 100 200 300`},
	{"ISTAT table", `ITTER107,Territorio,TIPO_DATO15,Tipo dato,SEXISTAT1,Sesso,TIME,Seleziona periodo,Value,Flag Codes,Flags
IT,Italia,DEATH,morti,1,maschi,2020-01,Gen-2020,29000,,
IT,Italia,DEATH,morti,2,femmine,2020-01,Gen-2020,31000,,
IT,Italia,DEATH,morti,9,totale,2020-01,Gen-2020,60000,,
IT,Italia,LBIRTH,nati vivi,9,totale,2020-01,Gen-2020,35000,,
IT,Italia,DEATH,morti,1,maschi,2020-02,Feb-2020,27000,p,dato provvisorio
IT,Italia,DEATH,morti,2,femmine,2020-02,Feb-2020,28000,p,dato provvisorio
IT,Italia,DEATH,morti,9,totale,2020-02,Feb-2020,55000,p,dato provvisorio
IT,Italia,LBIRTH,nati vivi,9,totale,2020-02,Feb-2020,30000,p,dato provvisorio`, `-> month 2020-01-31: 60000 55000
		sex=female -> month 2020-01-31: 31000 28000`},
	{"Italian daily", `data;regione;classe di età;decessi
1 marzo 2020;Lombardia;fino a 64 anni;30
1 marzo 2020;Lombardia;65 anni e più;300
2 marzo 2020;Lombardia;fino a 64 anni;31
2 marzo 2020;Lombardia;65 anni e più;310`, `-> day 2020-03-01: 330 341`},
	{"GENESIS flat file", `Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit;1_Merkmal_Code;1_Merkmal_Label;1_Auspraegung_Code;1_Auspraegung_Label;2_Merkmal_Code;2_Merkmal_Label;2_Auspraegung_Code;2_Auspraegung_Label;3_Merkmal_Code;3_Merkmal_Label;3_Auspraegung_Code;3_Auspraegung_Label;BEV002__Gestorbene__Anzahl;BEV002__Gestorbene__q
12613;Statistik der Sterbefälle;JAHR;Jahr;2020;DINSG;Deutschland insgesamt;DG;Deutschland;MONAT;Monate;MONAT01;Januar;GES;Geschlecht;GESM;männlich;42000;e
12613;Statistik der Sterbefälle;JAHR;Jahr;2020;DINSG;Deutschland insgesamt;DG;Deutschland;MONAT;Monate;MONAT01;Januar;GES;Geschlecht;GESW;weiblich;43000;e
12613;Statistik der Sterbefälle;JAHR;Jahr;2020;DINSG;Deutschland insgesamt;DG;Deutschland;MONAT;Monate;MONAT02;Februar;GES;Geschlecht;GESM;männlich;39000;e
12613;Statistik der Sterbefälle;JAHR;Jahr;2020;DINSG;Deutschland insgesamt;DG;Deutschland;MONAT;Monate;MONAT02;Februar;GES;Geschlecht;GESW;weiblich;40000;e`,
		`-> month 2020-01-31: 85000 79000
		sex=male -> month 2020-01-31: 42000 39000`},
	{"Destatis weeks across", `Sterbefälle nach Kalenderwochen und Altersgruppen in Deutschland;;;;;;;
;;;Kalenderwoche;;;;
Nr.;Jahr;unter … Jahren;1;2;3;4;5
1;2020;Insgesamt;18883;19408;18953;18827;19774
2;2020;0-65;2883;2408;2953;2827;2774
3;2020;65 u. mehr;16000;17000;16000;16000;17000`, `-> week 2020-01-05: 18883 19408 18953 18827 19774
		age=0-64 -> week 2020-01-05: 2883 2408 2953 2827 2774`},
	{"GENESIS by age", `Gestorbene: Deutschland, Jahre, Geschlecht, Altersjahre;;;;
;2019;2019;2020;2020
;männlich;weiblich;männlich;weiblich
unter 1 Jahr;14;11;13;10
1-Jährige;2;-;1;3
2 Jahre und mehr;400;410;420;430
Alter unbekannt;-;-;1;-
Insgesamt;416;421;435;443`, `-> year 2019: 837 878
		sex=female -> deaths by age 0 1 2+ / 2019: 11 0 410 / 2020: 10 3 430`},
	{"CBS download", `"Geslacht";"Leeftijd (op 31 december)";"Perioden";"Overledenen (aantal)"
"Totaal mannen en vrouwen";"Totaal leeftijd";"2019 week 52";"3028"
"Totaal mannen en vrouwen";"Totaal leeftijd";"2019 week 53 (2 dagen)";"858"
"Totaal mannen en vrouwen";"Totaal leeftijd";"2019";"151885"
"Totaal mannen en vrouwen";"Totaal leeftijd";"2020 week 1 (5 dagen)*";"2244"
"Totaal mannen en vrouwen";"Totaal leeftijd";"2020 week 2*";"3364"
"Bron: CBS"`, `-> week 2019-12-29: 3028 3102 3364`},
	{"CBS months", `ID;RegioS;Perioden;LevendGeborenKinderen_2;Overledenen_3;BevolkingAanHetBeginVanDePeriode_1
0;NL01;2020MM01;14000;14100;17407585
1;NL01;2020MM02;13000;12900;17413971
2;NL01;2020KW01;41000;43000;17407585
3;NL01;2020JJ00;168000;168678;17407585`, `-> month 2020-01-31: 14100 12900 of 17407585 17413971`},
	{"BFS SDMX", `TIME_PERIOD;GEO;AGE;SEX;Obs_status;Obs_value
2020-W01;CH;_T;T;P;1300
2020-W01;CH;Y0T4;T;P;5
2020-W01;CH;Y_GE90;T;P;400
2020-W01;CH011;_T;T;P;110
2020-W02;CH;_T;T;P;1350
2020-W02;CH;Y0T4;T;P;6
2020-W02;CH;Y_GE90;T;P;410
2020-W02;CH011;_T;T;P;120`, `region=CH -> week 2020-01-05: 1300 1350
		region=Switzerland; age=90+ -> week 2020-01-05: 400 410
		region=* -> week 2020-01-05: 1300 1350`},
	{"Statbel", `CD_ARR;CD_PROV;CD_REGIO;CD_SEX;CD_AGEGROUP;DT_DATE;NR_YEAR;NR_WEEK;MS_NUM_DEATH
11000;10000;2000;1;65-74;13/01/2020;2020;2020-W03;3
11000;10000;2000;2;65-74;13/01/2020;2020;2020-W03;2
21000;4000;4000;1;65-74;13/01/2020;2020;2020-W03;4
21000;4000;4000;2;65-74;13/01/2020;2020;2020-W03;5
12000;10000;2000;1;65-74;13/01/2020;2020;2020-W03;1
12000;10000;2000;2;65-74;13/01/2020;2020;2020-W03;1
11000;10000;2000;1;65-74;14/01/2020;2020;2020-W03;6
11000;10000;2000;2;65-74;14/01/2020;2020;2020-W03;7
21000;4000;4000;1;65-74;14/01/2020;2020;2020-W03;8
21000;4000;4000;2;65-74;14/01/2020;2020;2020-W03;9
12000;10000;2000;1;65-74;14/01/2020;2020;2020-W03;2
12000;10000;2000;2;65-74;14/01/2020;2020;2020-W03;2`, `region=* -> day 2020-01-13: 16 34
		CD_PROV=10000; sex=female -> day 2020-01-13: 3 9`},
	{"Statistik Austria", `C-KALWOCHE-0;C-B00-0;C-ALTERGR65-0;C-C11-0;F-ANZ-1
KALW-202001;B00-1;ALTERSGR65-1;C11-1;8
KALW-202001;B00-1;ALTERSGR65-1;C11-2;2
KALW-202002;B00-1;ALTERSGR65-1;C11-1;7
KALW-202002;B00-1;ALTERSGR65-1;C11-2;4`, `C-C11-0=* -> week 2020-01-05: 10 11`},
	{"SCB", `"Deaths per month by region, age, sex, month and year"

"region","age","sex","month","2019","2020"
"00 Sweden","0-64 years","men","November",50,51
"00 Sweden","0-64 years","men","December",60,61
"00 Sweden","0-64 years","men","unknown month",1,0
"00 Sweden","65+ years","men","November",500,510
"00 Sweden","65+ years","men","December",600,610
"00 Sweden","65+ years","men","unknown month",2,0`, `region=Sweden -> month 2019-11-30: 550 660 _ _ _ _ _ _ _ _ _ _ 561 671
		-> ? map[2019:3]`},
	{"SSB", `"sex";"age";"week";"Deaths 2020"
"0 Both sexes";"999A All ages";"U01 Week 1";900
"0 Both sexes";"999A All ages";"U02 Week 2";910
"1 Males";"999A All ages";"U01 Week 1";440
"1 Males";"999A All ages";"U02 Week 2";450`, `-> week 2020-01-05: 900 910
		sex=male -> week 2020-01-05: 440 450`},
	{"PxWeb with the measure in each header", `"region";"Deaths 2020M01";"Deaths 2020M02";"Population 2020M01";"Population 2020M02"
"Whole country";4800;4500;5500000;5500100
"Uusimaa";1100;1000;1690000;1690500`, `-> month 2020-01-31: 4800 4500 of 5500000 5500100`},
	{"Statistics Denmark", `KØN;ALDER;TID;INDHOLD
I alt;Alder i alt;2020M03D01;150
I alt;Alder i alt;2020M03D02;160`, `-> day 2020-03-01: 150 160`},
	{"Eurostat TSV", "freq,age,sex,unit,geo\\TIME_PERIOD\t2020-W01 \t2020-W02 \t2020-W99 \n" +
		"W,TOTAL,T,NR,BE\t2300 \t2400 p\t: \nW,Y_LT5,T,NR,BE\t10 \t11 ep\t: \nW,Y5-9,T,NR,BE\t1 \t: c\t: \nW,UNK,T,NR,BE\t3 \t0 \t: \n" +
		"W,TOTAL,T,NR,BE1\t200 \t210 \t: \nW,TOTAL,T,NR,BE2\t2100 \t2190 \t: \nW,TOTAL,T,NR,NL\t3100 \t3300 \t: \nW,TOTAL,T,NR,EU27_2020\t99000 \t99900 \t: \n",
		`geo=be -> week 2020-01-05: 2300 2400
		region=Belgium; age=0-9 -> week 2020-01-05: 11 _
		region=BE; age=Y_LT5 -> ? 3 deaths of unknown age
		region=* -> week 2020-01-05: 5400 5700
		-> ! choose a label for region`},
	{"Eurostat SDMX-CSV", `DATAFLOW,LAST UPDATE,freq,sex,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG
ESTAT:DEMO_R_MWK_TS(1.0),18/12/24 23:00:00,W:Weekly,F:Females,NR:Number,AT:Austria,2020-W53,1000,p
ESTAT:DEMO_R_MWK_TS(1.0),18/12/24 23:00:00,W:Weekly,F:Females,NR:Number,AT:Austria,2021-W01,1010,
ESTAT:DEMO_R_MWK_TS(1.0),18/12/24 23:00:00,W:Weekly,M:Males,NR:Number,AT:Austria,2020-W53,1100,p
ESTAT:DEMO_R_MWK_TS(1.0),18/12/24 23:00:00,W:Weekly,M:Males,NR:Number,AT:Austria,2021-W01,1110,`, `region=AT -> week 2021-01-03: 2100 2120`},
	{"Eurostat population", "=== demo_pjan.tsv\nunit,age,sex,geo\\time\t2020 \t2019 \n" +
		"NR,TOTAL,F,BE\t600 \t590 \nNR,Y_LT1,F,BE\t60 \t59 \nNR,Y1,F,BE\t61 \t62 \nNR,Y_OPEN,F,BE\t479 \t469 \nNR,UNK,F,BE\t0 \t0 \n",
		`-> population by age 0 1 2+ / 2019: 59 62 469 / 2020: 60 61 479`},
	{"ONS tidy", `v4_1,Data Marking,calendar-years,Time,administrative-geography,Geography,week-number,Week,sex,Sex,age-groups,AgeGroups,recorded-deaths,Deaths
12254,,2020,2020,K04000001,England and Wales,week-1,Week 1,all,All,all-ages,All ages,total-registered-deaths,Total registered deaths
14058,,2020,2020,K04000001,England and Wales,week-2,Week 2,all,All,all-ages,All ages,total-registered-deaths,Total registered deaths
0,,2020,2020,K04000001,England and Wales,week-1,Week 1,all,All,all-ages,All ages,deaths-involving-covid-19-registrations,Deaths involving COVID-19: registrations
2,,2020,2020,K04000001,England and Wales,week-2,Week 2,all,All,all-ages,All ages,deaths-involving-covid-19-registrations,Deaths involving COVID-19: registrations`,
		`-> week 2020-01-05: 12254 14058`},
	{"ONS accessible sheet", `Sheet 2: Weekly provisional figures on deaths registered by sex and age group
This worksheet contains three tables presented vertically with one blank row between each.

Table 2a: People
Week number,Week ending,All ages,<1,01-64,65+
1,7 January 2022,"12,262",45,"1,217","11,000"
2,14 January 2022,"13,311",55,"1,256","12,000"

Table 2b: Males
Week number,Week ending,All ages,<1,01-64,65+
1,7 January 2022,"6,262",25,737,"5,500"
2,14 January 2022,"6,811",30,781,"6,000"

Table 2c: Females
Week number,Week ending,All ages,<1,01-64,65+
1,7 January 2022,"6,000",20,480,"5,500"
2,14 January 2022,"6,500",25,475,"6,000"`, `-> week 2022-01-07: 12262 13311
		sex=female; age=0-64 -> week 2022-01-07: 500 500`},
	{"ONS population", `Mid-2020 population estimates: Females
Code,Name,Geography,All ages,0,1,2,3,4+
K02000001,UNITED KINGDOM,Country,1000,10,11,12,13,954
W92000004,WALES,Country,100,1,2,3,4,90`, `region=Wales -> population by age mid 0 1 2 3 4+ / 2020: 1 2 3 4 90`},
	{"NRS", `Weekly deaths in Scotland [note 1]
Registration year,Week number,Week beginning,Deaths (all causes),Five year average [note 2],Excess deaths,Deaths involving COVID-19
2021,1,04-Jan-21,"1,720","1,276",444,392
2021,2,11-Jan-21,"1,550","1,560",-10,375`, `-> week 2021-01-04: 1720 1550`},
}

var otherOffices = []sample{
	{"ABS", `Australian Bureau of Statistics
Provisional Mortality Statistics
Table 1.1 All deaths by week of occurrence,,,,
Week,1,2,3,4
Week ended,05-Jan-20,12-Jan-20,19-Jan-20,26-Jan-20
Total deaths - 2020,"2,497","2,510","2,501","2,597"
Total deaths - 2015-19 average,"2,448","2,440","2,430","2,420"
Total deaths - 2015-19 minimum,"2,348","2,340","2,330","2,320"
© Commonwealth of Australia 2021,,,,`, `-> week 2020-01-05: 2497 2510 2501 2597`},
	{"Stats NZ", `class,category,indicator_name,series_name,sub_series_name,parameter,value,units,date_last_updated
Health,Deaths,Weekly deaths by age,Under 30,,2020-01-05,20,Number,2022-03-01
Health,Deaths,Weekly deaths by age,30 to 59,,2020-01-05,70,Number,2022-03-01
Health,Deaths,Weekly deaths by age,60 and over,,2020-01-05,500,Number,2022-03-01
Health,Deaths,Weekly deaths by age,Total,,2020-01-05,591,Number,2022-03-01
Health,Deaths,Weekly deaths by age,Under 30,,2020-01-12,21,Number,2022-03-01
Health,Deaths,Weekly deaths by age,30 to 59,,2020-01-12,71,Number,2022-03-01
Health,Deaths,Weekly deaths by age,60 and over,,2020-01-12,510,Number,2022-03-01
Health,Deaths,Weekly deaths by age,Total,,2020-01-12,603,Number,2022-03-01`, `-> week 2020-01-05: 591 603
		age=0-59 -> week 2020-01-05: 90 92`},
	{"OECD", `COUNTRY,Country,WEEK,Week number,GENDER,Gender,AGE,Age,VARIABLE,Variable,YEAR,Year,Value,Flag Codes,Flags
AUS,Australia,1,1,TOTAL,Total,TOTAL,Total,ALLCAUNB,All-cause deaths (number),2020,2020,2497,,
AUS,Australia,2,2,TOTAL,Total,TOTAL,Total,ALLCAUNB,All-cause deaths (number),2020,2020,2510,,
AUS,Australia,1,1,TOTAL,Total,TOTAL,Total,EXCESSNB,Excess deaths (number),2020,2020,-20.4,,
AUS,Australia,2,2,TOTAL,Total,TOTAL,Total,EXCESSNB,Excess deaths (number),2020,2020,55.2,,
AUS,Australia,1,1,TOTAL,Total,TOTAL,Total,COVIDNB,COVID-19 deaths (number),2020,2020,0,,
AUS,Australia,2,2,TOTAL,Total,TOTAL,Total,COVIDNB,COVID-19 deaths (number),2020,2020,1,,
AUT,Austria,1,1,TOTAL,Total,TOTAL,Total,ALLCAUNB,All-cause deaths (number),2020,2020,1600,,
AUT,Austria,2,2,TOTAL,Total,TOTAL,Total,ALLCAUNB,All-cause deaths (number),2020,2020,1700,,`, `region=AUS -> week 2020-01-05: 2497 2510
		Country=austria -> week 2020-01-05: 1600 1700`},
	{"STMF pooled", `#Short-term Mortality Fluctuations
#Last modified: 2021-05-01
CountryCode,Year,Week,Sex,D0_14,D15_64,D65_74,D75_84,D85p,DTotal,R0_14,R15_64,R65_74,R75_84,R85p,RTotal,Split,SplitSex,Forecast
AUT,2020,1,b,5,200,250,500,700,1655,0.0002,0.0018,0.015,0.04,0.16,0.0097,0,0,1
AUT,2020,2,b,6,210,260,510,710,1696,0.0002,0.0019,0.016,0.04,0.16,0.0099,0,0,1
BEL,2020,1,b,7,300,350,600,1000,2257,0.0002,0.0021,0.015,0.04,0.15,0.0102,0,0,1
BEL,2020,2,b,8,310,360,610,1010,2298,0.0002,0.0022,0.016,0.04,0.15,0.0104,0,0,1`, `region=BEL -> week 2020-01-05: 2257 2298
		region=AUT; age=75+ -> week 2020-01-05: 1200 1220`},
	{"World Mortality", `iso3c,country_name,year,time,time_unit,deaths
ALB,Albania,2020,1,monthly,2000
ALB,Albania,2020,2,monthly,2100
AUT,Austria,2020,1,weekly,1600
AUT,Austria,2020,2,weekly,1700.5
IRN,Iran,2020,1,quarterly,99000`, `region=ALB -> month 2020-01-31: 2000 2100
		region=Austria -> week 2020-01-05: 1600 1700.5`},
	{"OWID", `Entity,Code,Day,p_scores_all_ages,deaths_all_ages,average_deaths_2015_2019_all_ages
Albania,ALB,2020-01-31,-5.2,2000,2100.4
Albania,ALB,2020-02-29,2.1,2100,2050.2
Albania,ALB,2020-03-31,2.1,2200,2050.2
Austria,AUT,2020-01-05,1.5,1600,1580
Austria,AUT,2020-01-12,3.5,1700,1590`, `region=Albania -> month 2020-01-31: 2000 2100 2200
		region=AUT -> week 2020-01-05: 1600 1700`},
	{"OWID new and total", `iso_code,continent,location,date,total_cases,new_cases,total_deaths,new_deaths,new_deaths_smoothed,new_deaths_per_million,population,median_age
ITA,Europe,Italy,2020-03-01,1694,566,34,5,4.4,0.083,60461828,47.9
ITA,Europe,Italy,2020-03-02,2036,342,52,18,6.4,0.298,60461828,47.9`, `-> day 2020-03-01: 5 18 of 60461828 60461828`},
	{"The Economist", `country,region,region_code,start_date,end_date,days,year,week,population,total_deaths,covid_deaths,expected_deaths
Austria,Austria,0,2019-12-30,2020-01-05,7,2020,1,8900000,1600,0,TBC
Austria,Austria,0,2020-01-06,2020-01-12,7,2020,2,8900000,1700,3,TBC`, `-> week 2020-01-05: 1600 1700 of 8900000 8900000`},
	{"WONDER by age and sex", "\"Notes\"\t\"Year\"\t\"Year Code\"\t\"Ten-Year Age Groups\"\t\"Ten-Year Age Groups Code\"\t\"Gender\"\t\"Gender Code\"\tDeaths\tPopulation\tCrude Rate\n" +
		"\t\"2019\"\t\"2019\"\t\"< 1 year\"\t\"1\"\t\"Female\"\t\"F\"\t90\t1800\t500.1\n\t\"2019\"\t\"2019\"\t\"< 1 year\"\t\"1\"\t\"Male\"\t\"M\"\t110\t1900\t600.1\n" +
		"\"Total\"\t\"2019\"\t\"2019\"\t\"< 1 year\"\t\"1\"\t\t\t200\t3700\t550.0\n" +
		"\t\"2019\"\t\"2019\"\t\"1-4 years\"\t\"1-4\"\t\"Female\"\t\"F\"\tSuppressed\t7000\tSuppressed\n\t\"2019\"\t\"2019\"\t\"1-4 years\"\t\"1-4\"\t\"Male\"\t\"M\"\t20\t8000\tUnreliable\n" +
		"\"Total\"\t\"2019\"\t\"2019\"\t\"1-4 years\"\t\"1-4\"\t\t\t28\t15000\t20.0\n" +
		"\"Total\"\t\"2019\"\t\"2019\"\t\t\t\t\t228\t18700\t99.0\n\"Total\"\t\t\t\t\t\t\t228\t18700\t99.0\n\"---\"\n\"Dataset: Underlying Cause of Death\"\n",
		`-> year 2019: 228 of 18700
		sex=female -> year 2019: _ of 8800
		-> deaths by age 0 1-4 / 2019: 200 28`},
	{"WONDER weeks", "\"Notes\"\t\"MMWR Week\"\t\"MMWR Week Code\"\tDeaths\n" +
		"\t\"Week 53 ending January 02, 2021\"\t\"2020/53\"\t86000\n\t\"Week 01 ending January 09, 2021\"\t\"2021/01\"\t87000\n\"Total\"\t\t\t173000\n",
		`-> week 2021-01-02: 86000 87000`},
	{"CDC weeks, months and totals", `Data as of,Start Date,End Date,Group,Year,Month,MMWR Week,Week Ending Date,State,COVID-19 Deaths,Total Deaths,Percent of Expected Deaths,Footnote
09/27/2023,12/29/2019,01/04/2020,By Week,2019/2020,,1,01/04/2020,Ohio,0,2600,98,
09/27/2023,01/05/2020,01/11/2020,By Week,2020,,2,01/11/2020,Ohio,,2700,97,One or more cells have been suppressed
09/27/2023,01/12/2020,01/18/2020,By Week,2020,,3,01/18/2020,Ohio,0,2650,97,
09/27/2023,01/01/2020,01/31/2020,By Month,2020,1,,,Ohio,0,11500,98,
09/27/2023,01/01/2020,12/31/2020,By Year,2020,,,,Ohio,15000,143000,117,
09/27/2023,01/01/2020,09/23/2023,By Total,,,,,Ohio,49000,520000,113,`, `-> week 2020-01-04: 2600 2700 2650`},
	{"CDC weighted and unweighted", `Week Ending Date,State,Observed Number,Upper Bound Threshold,Exceeds Threshold,Average Expected Count,Type,Outcome
2020-01-04,Ohio,2600,2800,false,2650,Predicted (weighted),All causes
2020-01-11,Ohio,2710,2800,false,2650,Predicted (weighted),All causes
2020-01-04,Ohio,2600,2800,false,2650,Unweighted,All causes
2020-01-11,Ohio,2700,2800,false,2650,Unweighted,All causes`, `Type=Unweighted -> week 2020-01-04: 2600 2700
		Type=Predicted (weighted) -> week 2020-01-04: 2600 2710`},
	{"WHO mortality database", `Region Code,Region Name,Country Code,Country Name,Year,Sex,Age group code,Age Group,Number,Percentage of cause-specific deaths out of total deaths,Death rate per 100 000 population
EU,Europe,ALB,Albania,2009,All,Age_all,[All],900,100,28.1
EU,Europe,ALB,Albania,2009,All,Age00,[0],100,100,300.2
EU,Europe,ALB,Albania,2009,All,Age01_84,[1-84],500,100,20.3
EU,Europe,ALB,Albania,2009,All,Age85_over,[85+],290,100,900.4
EU,Europe,ALB,Albania,2009,All,Age_unknown,[Unknown],10,100,`, `region=Albania -> year 2009: 900
		-> deaths by age 0 1-84 85+ / 2009: 100 500 290`},
	{"UNdata", `"Country or Area","Year","Area","Month","Record Type","Reliability","Source Year","Value","Value Footnotes"
"Chile","2020","Total","Total","Data tabulated by year of occurrence","Final figure, complete","2022","126169",""
"Chile","2020","Total","January","Data tabulated by year of occurrence","Final figure, complete","2022","9000",""
"Chile","2020","Total","February","Data tabulated by year of occurrence","Final figure, complete","2022","8000",""
"Chile","2020","Total","Unknown","Data tabulated by year of occurrence","Final figure, complete","2022","4",""`, `-> month 2020-01-31: 9000 8000`},
	{"UN population in thousands", `Location,Time,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale (thousands),PopFemale (thousands),PopTotal (thousands)
Chile,2020,0-4,0,5,591.25,570.5,1161.75
Chile,2020,5+,5,-1,8800.5,9100.25,17900.75`, `sex=male -> population by age mid 0-4 5+ / 2020: 591250 8800500`},
	{"HMD life table", `Sweden, Life tables (period 1x1), Females	Last modified: 29 Nov 2022;  Methods Protocol: v6 (2017)

  Year          Age         mx       qx    ax      lx      dx      Lx       Tx     ex
  2019           0      0.00190  0.00189  0.14  100000     189   99837  8473000  84.73
  2019           1+     0.01000  1.00000  0.50   99811      10   99806  8373163  83.89`, `sex=female -> rate by age 0 1+ / 2019: 0.0019 0.01`},
	{"HMD change of territory", `Italy, Population size (abridged)	Last modified: 29 Nov 2022

  Year          Age             Female            Male           Total
  1950           0              10.00           11.00           21.00
  1950           1+            100.00          110.00          210.00
  1951-          0              12.00           13.00           25.00
  1951-          1+            120.00          130.00          250.00
  1951+          0              14.00           15.00           29.00
  1951+          1+            140.00          150.00          290.00`, `-> population by age 0 1+ / 1950: 21 210 / 1951: 29 290`},
	{"Statistics Canada in French", `PÉRIODE DE RÉFÉRENCE;GÉO;DGUID;Âge au moment du décès;Sexe;Caractéristiques;UNITÉ DE MESURE;VECTEUR;COORDONNÉES;VALEUR;STATUT
2020-01-04;Québec, lieu du décès;2016A000224;Âge au moment du décès, tous les âges;Les deux sexes;Nombre de décès;Nombre;v1;6.1.1.1;1500;
2020-01-04;Québec, lieu du décès;2016A000224;Âge au moment du décès, 85 ans et plus;Les deux sexes;Nombre de décès;Nombre;v2;6.5.1.1;600;
2020-01-11;Québec, lieu du décès;2016A000224;Âge au moment du décès, tous les âges;Les deux sexes;Nombre de décès;Nombre;v1;6.1.1.1;1550;
2020-01-11;Québec, lieu du décès;2016A000224;Âge au moment du décès, 85 ans et plus;Les deux sexes;Nombre de décès;Nombre;v2;6.5.1.1;;..`, `region=quebec -> week 2020-01-04: 1500 1550
		age=85+ -> week 2020-01-04: 600 _`},
	{"a medical examiner's cases", `Case Number,Date of Incident,Date of Death,Age,Gender,Race,Manner of Death,Incident Zip Code,latitude
ME1,02/27/2020 10:00:00 PM,03/13/2020 01:15:00 AM,57,Male,White,NATURAL,60601,41.88
ME2,03/13/2020 08:00:00 AM,03/13/2020 09:00:00 AM,81,Female,Black,ACCIDENT,60620,41.74
ME3,03/01/2020 08:00:00 AM,03/15/2020 11:30:00 PM,,Female,White,NATURAL,60640,41.97
ME4,03/14/2020 08:00:00 AM,03/16/2020 12:30:00 PM,34,Male,Asian,NATURAL,60611,41.89`, `-> day 2020-03-13: 2 0 1 1
		age=50+ -> day 2020-03-13: 2 0 0 0
		age=50+ -> ? 1 death of unknown age
		Race=White -> day 2020-03-13: 1 0 1 0`},
}

func TestOffices(t *testing.T) {
	checkAll(t, europeanOffices)
	checkAll(t, otherOffices)
}
